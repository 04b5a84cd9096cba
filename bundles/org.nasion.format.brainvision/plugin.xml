<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.formats">
    <format name="brainvision" class="org.nasion.format.brainvision.BrainVision"/>
  </extension>
</plugin>
