<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.decoders">
    <decoder name="cnn" class="org.nasion.decoder.networks.Cnn"/>
    <decoder name="gru" class="org.nasion.decoder.networks.Gru"/>
    <decoder name="bilstm" class="org.nasion.decoder.networks.BiLstm"/>
  </extension>
</plugin>
