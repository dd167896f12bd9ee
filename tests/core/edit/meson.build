core_tests += {
  'edit-declare': files('elements.c', 'test-declare.c'),
  'edit-gestures': files('elements.c', 'test-gestures.c'),
  'edit-history': files('test-history.c'),
  'edit-meaning': files('elements.c', 'test-meaning.c'),
  'edit-random': files('elements.c', 'test-random.c'),
}
