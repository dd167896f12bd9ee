ui_sources += files(
  'completer.c',
  'departure.c',
  'field.c',
  'formula-entry.c',
  'highlight.c',
  'pattern-menu.c',
  'text-frame.c',
)
ui_resources += ['formula/formula-entry.ui', 'formula/formula.css']
