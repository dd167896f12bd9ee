fs = import('fs')

# Each folder adds to these lists.
ui_sources = []
# Paths from this folder, such as 'editor/draw-view.ui', found at /org/orrery/Orrery/ui/PATH.
# Every .css among them is loaded at start-up, and every NAME-symbolic.svg is an icon of that name.
ui_resources = ['style.css']
ui_deps = [
  core_dep,
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
  dependency('gtksourceview-5', include_type: 'system'),
]

subdir('session')
subdir('canvas')
subdir('formula')
subdir('properties')
subdir('preview')
subdir('graph')
subdir('export')
subdir('help')
subdir('editor')
subdir('debugger')
subdir('simulator')
subdir('window')

resource_entries = [
  f'<file alias="icons/scalable/apps/@app_id@.svg">data/desktop/@app_id@.svg</file>',
]
foreach path : ui_resources
  if path.endswith('.css')
    alias = 'styles' / path.replace('/', '-')
  elif path.endswith('-symbolic.svg')
    alias = 'icons/scalable/actions' / fs.name(path)
  else
    alias = 'ui' / path
  endif
  resource_entries += f'<file alias="@alias@">ui/@path@</file>'
endforeach
foreach name : examples
  resource_entries += f'<file alias="examples/@name@">data/examples/@name@</file>'
endforeach
foreach name : manual_files
  resource_entries += f'<file alias="manual/@name@">@name@</file>'
endforeach

# Resources have no order of their own.
configure_file(
  output: 'contents.h',
  configuration: {
    'ORR_MANUAL_PAGES': '"@0@"'.format('", "'.join(manual_pages)),
    'ORR_N_EXAMPLES': examples.length(),
  },
)

ui_sources += gnome.compile_resources(
  'resources',
  configure_file(
    input: 'orrery.gresource.xml.in',
    output: 'orrery.gresource.xml',
    configuration: {'ENTRIES': '\n    '.join(resource_entries)},
  ),
  source_dir: meson.project_source_root(),
  dependencies: manuals,
  c_name: 'orr',
)

# Linked whole, since nothing refers to the resources by name.
ui_dep = declare_dependency(
  link_whole: static_library(
    'orrery-ui',
    ui_sources,
    c_pch: '../build-aux/precompiled/ui.h',
    dependencies: ui_deps,
  ),
  dependencies: ui_deps,
)
