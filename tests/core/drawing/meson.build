core_tests += {
  'automata': files('test-automata.c'),
}
