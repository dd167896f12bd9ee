importing = files('../formats/reading.c', 'importing.c')

core_tests += {
  'import': [importing, files('test-import.c')],
  'import-dot': [importing, files('test-dot.c')],
  'import-meaning': [importing, files('test-meaning.c')],
}
