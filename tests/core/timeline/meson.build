core_tests += {
  'study': files('sample.c', 'test-study.c'),
  'timeline': files('sample.c', 'test-timeline.c'),
}
