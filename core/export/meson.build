core_sources += files(
  'export.c',
  'nusmv.c',
  'promela.c',
  'specs.c',
  'translation-guards.c',
  'translation.c',
)
