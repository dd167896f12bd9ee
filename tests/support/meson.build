support_dep = declare_dependency(
  link_with: static_library(
    'test-support',
    files(
  'fixtures.c',
  'naive-checker.c',
  'naive-graph.c',
  'naive-runs.c',
  'naive-text.c',
  'random-model.c',
  'random-text.c',
  'replay.c',
),
    dependencies: core_dep,
  ),
  dependencies: [core_dep, dependency('json-glib-1.0', include_type: 'system')],
)
