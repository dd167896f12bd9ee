ui_sources += files(
  'export-dialog.c',
  'export-preview.c',
  'export-task.c',
)
ui_resources += ['export/export-dialog.ui', 'export/export-preview.ui']
