<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.devices">
    <device name="stimulation-box" class="org.nasion.device.stimulator.StimulationBox"/>
  </extension>
</plugin>
