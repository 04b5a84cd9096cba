<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.stages">
    <stage name="ica" class="org.nasion.stage.ica.Ica"/>
  </extension>
</plugin>
