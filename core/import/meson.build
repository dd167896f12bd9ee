core_sources += files(
  'jflap.c',
  'kiss2-table.c',
  'kiss2.c',
  'machine-build.c',
  'machine.c',
  'open.c',
  'spread.c',
  'symbols.c',
)
