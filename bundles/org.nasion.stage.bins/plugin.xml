<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.stages">
    <stage name="bins" class="org.nasion.stage.bins.Bins"/>
  </extension>
</plugin>
