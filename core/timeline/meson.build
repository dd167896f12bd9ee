core_sources += files(
  'facts.c',
  'outline.c',
  'prediction.c',
  'recorder.c',
  'recording.c',
  'scene.c',
  'sphere-table.c',
  'timeline-scene.c',
  'timeline-text.c',
  'timeline.c',
)
