core_tests += {'study': files('../timeline/sample.c', 'test-study.c')}
