<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/orrery/Orrery/page">
    <file>body.html</file>
    <file>head.html</file>
    <file>player.js</file>
    <file>style.css</file>
  </gresource>
</gresources>
