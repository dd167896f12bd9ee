core_tests += {
  'automata': files('test-automata.c'),
  'chart': files('test-chart.c'),
  'tidy': files('test-tidy.c'),
}
