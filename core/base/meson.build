core_sources += files(
  'budget.c',
  'memory.c',
  'paths.c',
  'problem.c',
  'text.c',
  'vector.c',
)
