<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.stages">
    <stage name="reject" class="org.nasion.stage.basic.reject.Reject"/>
  </extension>
</plugin>
