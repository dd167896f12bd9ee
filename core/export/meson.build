core_sources += files(
  'aiger.c',
  'export.c',
  'nusmv.c',
  'promela.c',
  'specs.c',
  'translation-formulas.c',
  'translation-guards.c',
  'translation.c',
)
