core_sources += files(
  'dot.c',
  'picture.c',
  'render-evaluation.c',
  'render.c',
  'slides.c',
)
