core_sources += files(
  'geometry.c',
  'helper.c',
  'layers.c',
  'layout.c',
  'scatter.c',
  'tree-columns.c',
  'tree-rings.c',
  'tree.c',
)
