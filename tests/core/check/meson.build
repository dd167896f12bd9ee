core_tests += {
  'check-against-naive': files('test-against-naive.c'),
  'check-cost': files('test-cost.c'),
  'check-fairness': files('test-fairness.c', 'unexplored.c'),
  'check-huge': files('test-huge.c'),
  'check-trace': files('test-trace.c'),
  'check-engines': files('test-engines.c', 'unexplored.c'),
}
core_tests += {'examples': files('test-examples.c', '../formats/reading.c')}
core_tests += {'shortcuts': files('test-shortcuts.c')}
core_tests += {'queue': files('test-queue.c')}
