ui_sources += files('export-dialog.c', 'export-task.c')
ui_resources += ['export/export-dialog.ui']
