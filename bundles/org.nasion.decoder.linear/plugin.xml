<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.decoders">
    <decoder name="lda" class="org.nasion.decoder.linear.Lda"/>
    <decoder name="shrinkage-lda" class="org.nasion.decoder.linear.ShrinkageLda"/>
    <decoder name="logistic" class="org.nasion.decoder.linear.Logistic"/>
    <decoder name="linear" class="org.nasion.decoder.linear.LeastSquares"/>
    <decoder name="ridge" class="org.nasion.decoder.linear.Ridge"/>
  </extension>
</plugin>
