ui_sources += files(
  'analyser.c',
  'job.c',
  'session.c',
  'settings.c',
)
