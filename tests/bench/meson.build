executable('graph-frames', 'graph-frames.c', dependencies: ui_dep)
executable('drag', 'drag.c', dependencies: ui_dep)
executable('slips', 'slips.c', '../core/suggest/slips.c', dependencies: core_dep)
