ui_sources += files('manual.c', 'markdown.c')
ui_resources += ['help/help.css', 'help/manual.ui']
ui_deps += dependency('md4c', include_type: 'system')

# The files of docs/ that F1 shows, in order. Each begins with its title.
manual_pages = fs.read('PAGES').split()

# Every language with a catalogue in po/manual gets pages of its own, named LANGUAGE-PAGE.
manual_languages = {'en': []}
foreach language : fs.read('../../po/LINGUAS').split()
  catalogue = f'../../po/manual/@language@.po'
  if fs.exists(catalogue)
    manual_languages += {language: files(catalogue)}
  endif
endforeach

manual_script = files('../../po/manual/pages.py')
manual_files = []
manuals = []
foreach language, catalogue : manual_languages
  sources = files('PAGES')
  written = []
  foreach page : manual_pages
    sources += files('../../docs' / page)
    written += f'@language@-@page@'
  endforeach
  manual_files += written
  manuals += custom_target(
    f'manual-@language@',
    output: written,
    command: [find_program('python3'), manual_script, 'write', '@OUTDIR@', language, catalogue],
    depend_files: sources,
  )
endforeach
