<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.nasion.ui.nirs" name="fNIRS" icon="icons/nirs.svg" class="org.nasion.ui.nirs.NirsPerspective"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="org.nasion.ui.nirs.probe" name="Probe" icon="icons/nirs.svg" class="org.nasion.ui.nirs.ProbeView"/>
    <view id="org.nasion.ui.nirs.course" name="HbO and HbR" icon="platform:/plugin/org.nasion.ui/icons/signals.svg" class="org.nasion.ui.nirs.CourseView"/>
    <view id="org.nasion.ui.nirs.responses" name="Responses" icon="platform:/plugin/org.nasion.ui/icons/figures.svg" class="org.nasion.ui.nirs.ResponsesView"/>
  </extension>
</plugin>
