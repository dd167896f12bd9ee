core_tests += {
  'suggest': files('slips.c', 'test-suggest.c'),
  'suggest-against-naive': files('slips.c', 'test-against-naive.c'),
}
