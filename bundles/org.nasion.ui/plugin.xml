<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension id="application" point="org.eclipse.core.runtime.applications">
    <application><run class="org.nasion.ui.app.Application"/></application>
  </extension>
  <extension id="product" point="org.eclipse.core.runtime.products">
    <product name="Nasion" application="org.nasion.ui.application">
      <property name="appName" value="Nasion"/>
      <property name="windowImages" value="icons/logo.svg"/>
      <property name="cssTheme" value="org.eclipse.e4.ui.css.theme.e4_default"/>
      <property name="preferenceCustomization" value="plugin_customization.ini"/>
    </product>
  </extension>
  <extension point="org.eclipse.e4.ui.css.swt.theme">
    <stylesheet uri="css/dark.css"><themeid refid="org.eclipse.e4.ui.css.theme.e4_dark"/></stylesheet>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <scheme id="org.nasion.ui.keys" name="Nasion"/>
  </extension>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.nasion.ui.start" name="Start" icon="icons/home.svg" class="org.nasion.ui.app.StartPerspective" fixed="true"/>
    <perspective id="org.nasion.ui.browse" name="Browse" icon="icons/signals.svg" class="org.nasion.ui.app.BrowsePerspective"/>
    <perspective id="org.nasion.ui.study" name="Study" icon="icons/study.svg" class="org.nasion.ui.app.StudyPerspective"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="org.nasion.ui.welcome" name="Welcome" icon="icons/home.svg" class="org.nasion.ui.start.WelcomeView"/>
    <view id="org.nasion.ui.explorer" name="Explorer" icon="icons/explorer.svg" class="org.nasion.ui.views.ExplorerView"/>
    <view id="org.nasion.ui.editor" name="Study" icon="icons/study.svg" class="org.nasion.ui.editor.StudyEditor"/>
    <view id="org.nasion.ui.signals" name="Signals" icon="icons/signals.svg" class="org.nasion.ui.views.SignalsView"/>
    <view id="org.nasion.ui.figures" name="Figures" icon="icons/figures.svg" class="org.nasion.ui.views.FiguresView"/>
    <view id="org.nasion.ui.table" name="Table" icon="icons/table.svg" class="org.nasion.ui.views.TableView"/>
    <view id="org.nasion.ui.details" name="Details" icon="icons/details.svg" class="org.nasion.ui.views.DetailsView"/>
    <view id="org.nasion.ui.edits" name="Edits" icon="icons/edits.svg" class="org.nasion.ui.views.EditsView"/>
    <view id="org.nasion.ui.problems" name="Problems" icon="icons/problems.svg" class="org.nasion.ui.views.ProblemsView"/>
    <view id="org.eclipse.ui.views.ProgressView" name="Progress" icon="icons/running.svg" class="org.eclipse.ui.ExtensionFactory:progressView"/>
  </extension>
</plugin>
