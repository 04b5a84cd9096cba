<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.decoders">
    <decoder name="elm" class="org.nasion.decoder.neural.Elm"/>
    <decoder name="mlp" class="org.nasion.decoder.neural.Mlp"/>
  </extension>
</plugin>
