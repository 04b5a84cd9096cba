<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.formats">
    <format name="text" class="org.nasion.format.text.TextFormat"/>
  </extension>
</plugin>
