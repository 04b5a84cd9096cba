<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.formats">
    <format name="bids" class="org.nasion.format.bids.Bids"/>
  </extension>
</plugin>
