core_sources += files(
  'geometry.c',
  'helper.c',
  'layout.c',
  'scatter.c',
  'spheres.c',
)
