<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.formats">
    <format name="nirx" class="org.nasion.format.nirx.Nirx"/>
  </extension>
</plugin>
