<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.formats">
    <format name="snirf" class="org.nasion.format.snirf.Snirf"/>
  </extension>
</plugin>
