core_sources += files(
  'analysis.c',
  'audit.c',
  'demonstration.c',
  'review.c',
  'task.c',
)
