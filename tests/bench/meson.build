executable('graph-frames', 'graph-frames.c', dependencies: ui_dep)
executable('drag', 'drag.c', dependencies: ui_dep)
