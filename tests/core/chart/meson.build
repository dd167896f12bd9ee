core_tests += {
  'chart': files('test-chart.c'),
  'legibility': files('test-legibility.c', '../formats/reading.c'),
  'sight': files('test-sight.c', '../formats/reading.c'),
}
