core_sources += files(
  'font.c',
  'obstacles.c',
  'palette.c',
  'pen-cairo.c',
  'pen-probe.c',
  'pen-svg.c',
  'pen-text.c',
  'pen-tikz.c',
  'pen.c',
  'shapes.c',
  'stipple.c',
)
