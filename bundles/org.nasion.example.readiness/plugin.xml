<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.examples">
    <example name="readiness" class="org.nasion.example.readiness.ReadinessExample"/>
  </extension>
</plugin>
