<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.formats">
    <format name="homer" class="org.nasion.format.homer.Homer"/>
  </extension>
</plugin>
