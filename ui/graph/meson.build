ui_sources += files(
  'automaton-chooser.c',
  'chart-canvas.c',
  'chart-job.c',
  'charting.c',
  'graph-view.c',
  'legend-strip.c',
  'overview.c',
  'state-finder.c',
)
ui_resources += [
  'graph/automaton-chooser.ui',
  'graph/graph-view.ui',
  'graph/graph.css',
  'graph/state-finder.ui',
]
