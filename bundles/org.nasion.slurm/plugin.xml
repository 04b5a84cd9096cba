<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.nasion.core.runners">
    <runner name="slurm" class="org.nasion.slurm.SlurmRunner"/>
  </extension>
</plugin>
