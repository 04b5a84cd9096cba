<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.examples">
    <example name="yes-no" class="org.nasion.example.yesno.YesNoExample"/>
  </extension>
</plugin>
