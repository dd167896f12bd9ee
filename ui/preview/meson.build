ui_sources += files('card.c', 'chips.c', 'miniature.c', 'preview.c', 'rows.c', 'stage.c')
ui_resources += ['preview/card.ui', 'preview/preview.css', 'preview/preview.ui']
