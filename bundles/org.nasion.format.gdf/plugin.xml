<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.formats">
    <format name="gdf" class="org.nasion.format.gdf.Gdf"/>
  </extension>
</plugin>
