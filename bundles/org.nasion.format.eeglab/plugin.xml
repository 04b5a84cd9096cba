<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.formats">
    <format name="eeglab" class="org.nasion.format.eeglab.Eeglab"/>
  </extension>
</plugin>
