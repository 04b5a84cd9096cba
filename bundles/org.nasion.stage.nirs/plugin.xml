<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.stages">
    <stage name="optical-density" class="org.nasion.stage.nirs.OpticalDensity"/>
    <stage name="beer-lambert" class="org.nasion.stage.nirs.BeerLambert"/>
    <stage name="scalp-coupling" class="org.nasion.stage.nirs.ScalpCoupling"/>
    <stage name="tddr" class="org.nasion.stage.nirs.Tddr"/>
    <stage name="short-channels" class="org.nasion.stage.nirs.ShortChannels"/>
    <stage name="nirs-glm" class="org.nasion.stage.nirs.Glm"/>
  </extension>
</plugin>
