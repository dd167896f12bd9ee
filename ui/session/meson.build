ui_sources += files(
  'analyser.c',
  'analysis.c',
  'job.c',
  'meaning.c',
  'question.c',
  'session.c',
  'settings.c',
)
