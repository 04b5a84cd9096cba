<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.devices">
    <device name="serial" class="org.nasion.device.serial.TriggerBox"/>
  </extension>
</plugin>
