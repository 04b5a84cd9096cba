<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.stages">
    <stage name="sgeyesub" class="org.nasion.stage.sgeyesub.Sgeyesub"/>
  </extension>
</plugin>
