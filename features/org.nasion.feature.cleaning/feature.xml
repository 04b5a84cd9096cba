<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.nasion.feature.cleaning" label="Cleaning" version="1.0.0.qualifier" provider-name="Nasion">
  <description>Bad channels, interpolation, ICA, and eye and pop correction.</description>
  <requires>
    <import feature="org.nasion.feature.base"/>
  </requires>
  <plugin id="org.nasion.stage.channels" version="0.0.0"/>
  <plugin id="org.nasion.stage.hear" version="0.0.0"/>
  <plugin id="org.nasion.stage.ica" version="0.0.0"/>
  <plugin id="org.nasion.stage.sgeyesub" version="0.0.0"/>
</feature>
