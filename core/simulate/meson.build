core_sources += files(
  'drawing.c',
  'renaming.c',
  'repeat.c',
  'run-text.c',
  'run.c',
  'steps.c',
)
