core_sources += files(
  'budget.c',
  'memory.c',
  'helper.c',
  'paths.c',
  'problem.c',
  'text.c',
  'vector.c',
)
