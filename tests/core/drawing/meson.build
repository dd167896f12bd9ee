core_tests += {
  'automata': files('test-automata.c'),
  'chart': files('test-chart.c'),
  'legibility': files('test-legibility.c', '../formats/reading.c'),
  'tidy': files('test-tidy.c'),
}
