core_sources += files(
  'geometry.c',
  'helper.c',
  'layout.c',
  'scatter.c',
  'spheres-columns.c',
  'spheres-rings.c',
  'spheres.c',
)
