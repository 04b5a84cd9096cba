<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.stages">
    <stage name="woody" class="org.nasion.stage.woody.Woody"/>
  </extension>
</plugin>
