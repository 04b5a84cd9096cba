<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.decoders">
    <decoder name="random-forest" class="org.nasion.decoder.trees.RandomForest"/>
    <decoder name="boosted-trees" class="org.nasion.decoder.trees.BoostedTrees"/>
    <decoder name="pls-rte" class="org.nasion.decoder.trees.PlsRte"/>
  </extension>
</plugin>
