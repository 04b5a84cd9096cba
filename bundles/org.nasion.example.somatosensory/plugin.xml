<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.examples">
    <example name="somatosensory" class="org.nasion.example.somatosensory.SomatosensoryExample"/>
  </extension>
</plugin>
