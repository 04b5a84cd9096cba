<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.stages">
    <stage name="spectrum" class="org.nasion.stage.spectrum.Spectrum"/>
  </extension>
</plugin>
