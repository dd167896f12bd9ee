<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="org.orrery.Orrery" path="/org/orrery/Orrery/">
    <key name="window-size" type="(ii)">
      <default>(1360, 840)</default>
      <summary>The width and height of a new window</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether a new window is maximized</summary>
    </key>
    <key name="pane-widths" type="a{si}">
      <default>{}</default>
      <summary>The width of each side pane that has been resized</summary>
    </key>
    <key name="recent-files" type="as">
      <default>[]</default>
      <summary>The URIs of the files last used, newest first</summary>
    </key>
    <key name="color-scheme" type="s">
      <choices>
        <choice value="system"/>
        <choice value="light"/>
        <choice value="dark"/>
      </choices>
      <default>'system'</default>
      <summary>Whether windows are light, dark, or as the desktop says</summary>
    </key>
    <key name="check-timeout" type="u">
      <range min="1" max="3600"/>
      <default>20</default>
      <summary>The seconds that each check in the background may take</summary>
    </key>
    <key name="check-memory" type="u">
      <range min="64" max="1048576"/>
      <default>1024</default>
      <summary>The memory that each check may use, in MiB</summary>
    </key>
    <key name="suggest-fixes" type="b">
      <default>true</default>
      <summary>Whether the window offers to suggest a fix for a failed property</summary>
    </key>
  </schema>
</schemalist>
