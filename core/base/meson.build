core_sources += files('budget.c', 'problem.c', 'text.c')
