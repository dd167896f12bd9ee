ui_sources += files(
  'application.c',
  'dialogs.c',
  'draft.c',
  'examples.c',
  'notices.c',
  'opening.c',
  'origin.c',
  'preferences.c',
  'reading.c',
  'recent.c',
  'recovery.c',
  'saving.c',
  'welcome.c',
  'window.c',
)
ui_resources += [
  'window/orr-first-state-symbolic.svg',
  'window/preferences.ui',
  'window/shortcuts.ui',
  'window/welcome.ui',
  'window/window.css',
  'window/window.ui',
]
