<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.stages">
    <stage name="reject" class="org.nasion.stage.basic.reject.Reject"/>
    <stage name="filter" class="org.nasion.stage.basic.filter.FilterStage"/>
    <stage name="resample" class="org.nasion.stage.basic.filter.Resample"/>
    <stage name="smooth" class="org.nasion.stage.basic.filter.Smooth"/>
    <stage name="epochs" class="org.nasion.stage.basic.epochs.CutEpochs"/>
    <stage name="baseline" class="org.nasion.stage.basic.epochs.SubtractBaseline"/>
    <stage name="average" class="org.nasion.stage.basic.epochs.Average"/>
    <stage name="reference" class="org.nasion.stage.basic.channels.Reference"/>
    <stage name="measure" class="org.nasion.stage.basic.measure.Measure"/>
    <stage name="emg-onsets" class="org.nasion.stage.basic.emg.EmgOnsets"/>
  </extension>
</plugin>
