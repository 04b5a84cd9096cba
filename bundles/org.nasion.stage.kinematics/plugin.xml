<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.stages">
    <stage name="velocity" class="org.nasion.stage.kinematics.Velocity"/>
    <stage name="decimate" class="org.nasion.stage.kinematics.Decimate"/>
  </extension>
</plugin>
