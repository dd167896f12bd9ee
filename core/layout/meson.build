core_sources += files('geometry.c', 'helper.c', 'layout.c', 'spheres.c')
