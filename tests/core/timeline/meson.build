core_tests += {'timeline': files('sample.c', 'test-timeline.c')}
