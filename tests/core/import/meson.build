core_tests += {'import': files('../formats/reading.c', 'test-import.c')}
