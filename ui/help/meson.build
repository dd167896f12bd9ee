ui_sources += files('manual.c', 'markdown.c')
ui_resources += ['help/help.css', 'help/manual.ui']
ui_deps += dependency('md4c', include_type: 'system')

# The files of docs/ that F1 shows, in order. Each begins with its title.
manual_pages = [
  'tutorial.md',
  'window.md',
  'drawing.md',
  'checking.md',
  'simulating.md',
  'classroom.md',
  'logic.md',
  'cli.md',
  'pictures.md',
  'file-format.md',
  'import-export.md',
  'performance.md',
  'installing.md',
  'licence.md',
]
