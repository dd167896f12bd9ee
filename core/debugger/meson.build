core_sources += files(
  'breakpoints.c',
  'evidence-scene.c',
  'membership.c',
  'player.c',
  'study.c',
  'topic.c',
  'view-state.c',
  'watching.c',
)
