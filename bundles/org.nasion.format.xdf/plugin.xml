<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.formats">
    <format name="xdf" class="org.nasion.format.xdf.Xdf"/>
  </extension>
</plugin>
