core_sources += files('traces.c')
