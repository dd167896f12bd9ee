executable('graph-frames', 'graph-frames.c', dependencies: ui_dep)
