core_sources += files(
  'analysis.c',
  'audit.c',
  'demonstration.c',
  'fingerprint.c',
  'review.c',
  'task.c',
)
