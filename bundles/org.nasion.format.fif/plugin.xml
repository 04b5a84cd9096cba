<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.formats">
    <format name="fif" class="org.nasion.format.fif.Fif"/>
  </extension>
</plugin>
