core_sources += files(
  'renaming.c',
  'run-text.c',
  'run.c',
  'steps.c',
)
