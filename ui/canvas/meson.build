ui_sources += files('canvas.c', 'clicks.c', 'navigation.c', 'zoom-bar.c')
ui_resources += ['canvas/canvas.css', 'canvas/zoom-bar.ui']
