core_sources += files(
  'choices.c',
  'conditions.c',
  'cubes.c',
  'graph.c',
  'labels.c',
  'moves.c',
  'order.c',
  'packing.c',
  'problems.c',
  'product.c',
  'store.c',
  'system.c',
)
