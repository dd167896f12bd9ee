ui_sources += files(
  'card.c',
  'chips.c',
  'preview.c',
  'roster-grid.c',
  'stage.c',
)
ui_resources += ['preview/card.ui', 'preview/preview.css', 'preview/preview.ui']
