core_sources += files('narration.c', 'renaming.c', 'run.c', 'steps.c')
