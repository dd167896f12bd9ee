core_tests += {'layout': files('test-layout.c')}
