<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.examples">
    <example name="motor-observation" class="org.nasion.example.motor.MotorExample"/>
  </extension>
</plugin>
