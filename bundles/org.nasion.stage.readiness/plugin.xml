<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.stages">
    <stage name="rp-onsets" class="org.nasion.stage.readiness.RpOnsets"/>
    <stage name="rp-amplitudes" class="org.nasion.stage.readiness.RpAmplitudes"/>
    <stage name="rp-quality" class="org.nasion.stage.readiness.RpQuality"/>
    <stage name="rp-test" class="org.nasion.stage.readiness.RpPresence"/>
    <stage name="lrp" class="org.nasion.stage.readiness.Lrp"/>
    <stage name="rp-templates" class="org.nasion.stage.readiness.templates.RpTemplates"/>
  </extension>
  <extension point="org.nasion.core.commands">
    <command name="onset-errors" class="org.nasion.stage.readiness.onset.OnsetErrors"/>
  </extension>
</plugin>
