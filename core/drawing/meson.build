core_sources += files(
  'font.c',
  'palette.c',
  'pen-cairo.c',
  'pen.c',
  'shapes.c',
)
