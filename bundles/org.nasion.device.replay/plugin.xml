<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.devices">
    <device name="replay" class="org.nasion.device.replay.Replay"/>
  </extension>
</plugin>
