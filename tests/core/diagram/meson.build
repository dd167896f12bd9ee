core_tests += {
  'align': files('test-align.c'),
  'crowd': files('test-crowd.c'),
  'diagram': files('test-diagram.c'),
  'excerpt': files('test-excerpt.c'),
  'lettering': files('test-lettering.c'),
  'room': files('../edit/elements.c', 'test-room.c'),
  'tidy': files('test-tidy.c'),
}
