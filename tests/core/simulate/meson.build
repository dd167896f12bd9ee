core_tests += {'simulate-run': files('test-run.c')}
core_tests += {'demonstrations': files('test-demonstrations.c')}
