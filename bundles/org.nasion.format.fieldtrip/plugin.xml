<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.formats">
    <format name="fieldtrip" class="org.nasion.format.fieldtrip.FieldTrip"/>
  </extension>
</plugin>
