core_sources += files('geometry.c')
