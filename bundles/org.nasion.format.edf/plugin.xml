<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.formats">
    <format name="edf" class="org.nasion.format.edf.Edf"/>
  </extension>
</plugin>
