<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.nasion.feature.live" label="Live sessions" version="1.0.0.qualifier" provider-name="Nasion">
  <description>Lab Streaming Layer, replay, a simulated patient, recording and bedside sessions.</description>
  <requires>
    <import feature="org.nasion.feature.base"/>
    <import feature="org.nasion.feature.communication"/>
  </requires>
  <plugin id="org.nasion.device.lsl" version="0.0.0"/>
  <plugin id="org.nasion.device.patient" version="0.0.0"/>
  <plugin id="org.nasion.device.replay" version="0.0.0"/>
  <plugin id="org.nasion.session" version="0.0.0"/>
</feature>
