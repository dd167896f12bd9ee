layout_helper = executable(
  'orrery-layout',
  'graphviz.c',
  'main.c',
  'parse.c',
  dependencies: [
    core_dep,
    dependency('libcgraph', include_type: 'system'),
    dependency('libgvc', include_type: 'system'),
  ],
  install: true,
  install_dir: get_option('libexecdir'),
)
