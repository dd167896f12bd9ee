core_sources += files(
  'analysis.c',
  'audit.c',
  'review.c',
  'task.c',
)
