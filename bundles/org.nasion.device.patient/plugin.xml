<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.devices">
    <device name="patient" class="org.nasion.device.patient.SimulatedPatient"/>
  </extension>
</plugin>
