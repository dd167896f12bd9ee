core_tests += {'system': files('test-system.c')}
