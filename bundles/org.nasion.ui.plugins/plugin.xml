<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.eclipse.ui.commands">
    <command id="org.nasion.ui.plugins.open" name="Plug-ins" description="Install and remove plug-ins" defaultHandler="org.nasion.ui.plugins.OpenPlugins"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:help?after=additions">
      <command commandId="org.nasion.ui.plugins.open" label="Plug-ins…" mnemonic="P"/>
    </menuContribution>
  </extension>
</plugin>
