core_tests += {'simulate-run': files('test-run.c')}
