core_tests += {
  'automata': files('test-automata.c'),
  'chart': files('test-chart.c'),
  'legibility': files('test-legibility.c', '../formats/reading.c'),
  'room': files('../edit/elements.c', 'test-room.c'),
  'tidy': files('test-tidy.c'),
}
