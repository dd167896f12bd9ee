ui_sources += files('chart-canvas.c', 'graph-view.c', 'legend-strip.c', 'state-finder.c')
ui_resources += ['graph/graph-view.ui', 'graph/graph.css', 'graph/state-finder.ui']
