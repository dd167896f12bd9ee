core_sources += files(
  'completion.c',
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
