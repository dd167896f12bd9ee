orrery_cli = executable(
  'orrery-cli',
  files(
    'check.c',
    'convert.c',
    'explain.c',
    'load.c',
    'main.c',
    'options.c',
    'output.c',
    'question.c',
    'render.c',
    'stats.c',
    'validate.c',
    'watch.c',
  ),
  dependencies: core_dep,
  install: true,
)
