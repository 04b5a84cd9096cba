<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.decoders">
    <decoder name="linear-svm" class="org.nasion.decoder.svm.LinearSvm"/>
    <decoder name="gaussian-svm" class="org.nasion.decoder.svm.GaussianSvm"/>
    <decoder name="pls-svm" class="org.nasion.decoder.svm.PlsSvm"/>
  </extension>
</plugin>
