<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.stages">
    <stage name="hear" class="org.nasion.stage.hear.Hear"/>
  </extension>
</plugin>
