# Each folder adds entries of the form 'name': files(...), one for each test program.
core_tests = {}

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
subdir('suggest')
subdir('timeline')
subdir('debugger')
subdir('layout')
subdir('diagram')
subdir('chart')
subdir('plot')

foreach name, sources : core_tests
  program = executable('test-' + name, sources, dependencies: support_dep)
  core_test_programs += program
  test(
    name,
    program,
    depends: layout_helper,
    env: test_env,
    protocol: 'tap',
    suite: 'core',
    timeout: 300,
  )
endforeach
