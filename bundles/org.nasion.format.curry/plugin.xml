<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.formats">
    <format name="curry" class="org.nasion.format.curry.Curry"/>
  </extension>
</plugin>
