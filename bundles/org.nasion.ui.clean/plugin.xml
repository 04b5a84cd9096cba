<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.nasion.ui.clean" name="Clean" icon="icons/clean.svg" class="org.nasion.ui.clean.CleanPerspective"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="org.nasion.ui.clean.components" name="Components" icon="icons/clean.svg" class="org.nasion.ui.clean.ComponentsView"/>
    <view id="org.nasion.ui.clean.effect" name="Before and after" icon="platform:/plugin/org.nasion.ui/icons/overlay.svg" class="org.nasion.ui.clean.EffectView"/>
  </extension>
</plugin>
