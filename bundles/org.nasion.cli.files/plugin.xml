<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.commands">
    <command name="info" class="org.nasion.cli.files.InfoCommand"/>
    <command name="convert" class="org.nasion.cli.files.ConvertCommand"/>
  </extension>
</plugin>
