core_tests += {'system': files('test-system.c')}
core_tests += {'system-modelling': files('test-modelling.c')}
core_tests += {'system-wide-searches': files('test-wide-searches.c')}
