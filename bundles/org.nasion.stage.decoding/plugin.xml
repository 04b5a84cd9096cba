<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.stages">
    <stage name="classify" class="org.nasion.stage.decoding.classify.Classify"/>
    <stage name="features" class="org.nasion.stage.decoding.classify.ExtractFeatures"/>
    <stage name="regress" class="org.nasion.stage.decoding.regress.Regress"/>
    <stage name="window-search" class="org.nasion.stage.decoding.search.WindowSearch"/>
    <stage name="best-windows" class="org.nasion.stage.decoding.search.BestWindows"/>
  </extension>
</plugin>
