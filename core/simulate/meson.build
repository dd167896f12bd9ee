core_sources += files('narration.c', 'run.c', 'steps.c')
