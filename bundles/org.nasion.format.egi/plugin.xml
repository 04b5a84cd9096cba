<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.formats">
    <format name="egi-mff" class="org.nasion.format.egi.Mff"/>
    <format name="egi-raw" class="org.nasion.format.egi.SimpleBinary"/>
  </extension>
</plugin>
