core_sources += files(
  'formula.c',
  'lexer.c',
  'misnomers.c',
  'names.c',
  'parser.c',
  'printer.c',
  'query.c',
  'resolver.c',
  'scope.c',
  'slips.c',
)
