core_sources += files(
  'budget.c',
  'paths.c',
  'problem.c',
  'text.c',
  'vector.c',
)
