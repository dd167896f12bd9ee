core_tests += {
  'check-against-naive': files('test-against-naive.c'),
  'check-cost': files('test-cost.c'),
  'check-huge': files('test-huge.c'),
  'check-engines': files('test-engines.c'),
}
core_tests += {'examples': files('test-examples.c', '../formats/reading.c')}
