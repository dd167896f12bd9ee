python = find_program('/usr/bin/python3', 'python3')

leaks = meson.current_source_dir() / 'support/leaks.supp'

test_env = environment()
test_env.set('G_TEST_SRCDIR', meson.project_source_root())
test_env.set('G_TEST_BUILDDIR', meson.project_build_root())
test_env.set('G_DEBUG', 'fatal-warnings')
test_env.set('LC_ALL', 'C.UTF-8')
test_env.set('PYTHONDONTWRITEBYTECODE', '1')
test_env.set('LSAN_OPTIONS', f'suppressions=@leaks@')

# All that the suite "core" runs.
core_test_programs = [layout_helper]

subdir('support')
subdir('core')
subdir('cli')
subdir('promises')
subdir('ui')
subdir('fuzz')
subdir('bench')
subdir('project')

alias_target('core-tests', core_test_programs)
