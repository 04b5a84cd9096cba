<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.decoders">
    <decoder name="pls" class="org.nasion.decoder.pls.Pls"/>
    <decoder name="pls-ukf" class="org.nasion.decoder.pls.PlsUkf"/>
  </extension>
</plugin>
