core_tests += {
  'check-against-naive': files('test-against-naive.c'),
  'check-cost': files('test-cost.c'),
  'check-engines': files('test-engines.c'),
}
