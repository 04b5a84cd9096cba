<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.commands">
    <command name="devices" class="org.nasion.cli.devices.DevicesCommand"/>
  </extension>
</plugin>
