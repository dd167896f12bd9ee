core_sources += files(
  'automata-arrange.c',
  'automata-frame.c',
  'automata-hit.c',
  'automata-looks.c',
  'automata-obstacles.c',
  'automata-painter.c',
  'automata.c',
  'font.c',
  'palette.c',
  'pen-cairo.c',
  'pen.c',
  'shapes.c',
)
