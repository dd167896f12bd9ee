core_sources = []
core_deps = [
  dependency('gio-unix-2.0', version: '>= 2.74', include_type: 'system'),
  dependency('libxml-2.0', include_type: 'system'),
  dependency('pangocairo', include_type: 'system'),
  cc.find_library('m'),
]

subdir('base')
subdir('document')
subdir('logic')
subdir('edit')
subdir('system')
subdir('formats')
subdir('import')
subdir('export')
subdir('check')
subdir('explain')
subdir('simulate')
subdir('analysis')
subdir('suggest')
subdir('timeline')
subdir('debugger')
subdir('layout')
subdir('paint')
subdir('diagram')
subdir('chart')
subdir('waveform')
subdir('plot')
subdir('pictures')

core_dep = declare_dependency(
  link_with: static_library(
    'orrery-core',
    core_sources,
    c_pch: '../build-aux/precompiled/core.h',
    dependencies: core_deps,
    include_directories: root_include,
  ),
  dependencies: core_deps,
  include_directories: root_include,
)
