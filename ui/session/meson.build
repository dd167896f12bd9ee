ui_sources += files(
  'analyser.c',
  'analysis.c',
  'job.c',
  'question.c',
  'sameness.c',
  'session.c',
  'settings.c',
)
