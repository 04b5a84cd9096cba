<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.commands">
    <command name="plugins" class="org.nasion.plugins.PluginsCommand"/>
  </extension>
</plugin>
