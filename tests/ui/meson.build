# Each NAME is the script test_NAME.py. To run some tests of one: python3 test_NAME.py WORD...
ui_tests = [
  'access',
  'closing',
  'debugger',
  'desktop',
  'editor',
  'editor_declare',
  'editor_habits',
  'editor_paper',
  'files',
  'graph',
  'import',
  'main_job',
  'properties',
  'simulator',
  'suggestions',
]

true_bounds = shared_module(
  'true-bounds',
  'harness/true-bounds.c',
  dependencies: dependency('gtk4', include_type: 'system'),
)
alias_target('window-tests', true_bounds)

foreach name : ui_tests
  test(
    name,
    python,
    args: files(f'test_@name@.py'),
    depends: true_bounds,
    env: test_env,
    protocol: 'tap',
    suite: 'ui',
    timeout: 600,
  )
endforeach

test(
  'session',
  executable('test-session', 'test-session.c', dependencies: ui_dep),
  env: test_env,
  protocol: 'tap',
  suite: 'ui',
)
