<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.stages">
    <stage name="export" class="org.nasion.stage.files.ExportStage"/>
    <stage name="merge-stream" class="org.nasion.stage.files.MergeStream"/>
  </extension>
</plugin>
