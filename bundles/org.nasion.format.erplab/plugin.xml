<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.formats">
    <format name="erplab" class="org.nasion.format.erplab.Erplab"/>
  </extension>
</plugin>
