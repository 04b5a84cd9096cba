<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.devices">
    <device name="lsl" class="org.nasion.device.lsl.Lsl"/>
  </extension>
</plugin>
