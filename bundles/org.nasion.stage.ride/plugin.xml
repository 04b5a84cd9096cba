<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.stages">
    <stage name="ride" class="org.nasion.stage.ride.Ride"/>
  </extension>
</plugin>
