core_sources += files(
  'document.c',
  'elements.c',
  'equal.c',
  'faults.c',
)
