core_sources += files(
  'painter.c',
  'pieces.c',
  'plot.c',
  'sequence.c',
  'table.c',
)
