core_sources += files(
  'completion.c',
  'formula.c',
  'lexer.c',
  'name-errors.c',
  'names.c',
  'parser.c',
  'printer.c',
  'query.c',
  'resolver.c',
  'scope.c',
  'syntax-errors.c',
)
