<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.formats">
    <format name="neuroscan" class="org.nasion.format.neuroscan.Neuroscan"/>
  </extension>
</plugin>
