core_sources += files(
  'dot.c',
  'figure.c',
  'length.c',
  'lesson.c',
  'picture.c',
  'render-automata.c',
  'render-evaluation.c',
  'render-graph.c',
  'slides.c',
  'web-page.c',
)

core_sources += gnome.compile_resources(
  'page-resources',
  'page/page.gresource.xml',
  c_name: 'orr_page',
  source_dir: 'page',
)
