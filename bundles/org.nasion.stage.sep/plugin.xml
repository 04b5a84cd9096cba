<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.stages">
    <stage name="repair-stimulus" class="org.nasion.stage.sep.RepairStimulus"/>
    <stage name="sep-peaks" class="org.nasion.stage.sep.SepPeaks"/>
    <stage name="check-stimuli" class="org.nasion.stage.sep.CheckStimuli"/>
  </extension>
</plugin>
