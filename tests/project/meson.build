test('ci', python, args: files('test_ci.py'), env: test_env, suite: 'project', timeout: 300)
test('layers', python, args: files('test_layers.py'), env: test_env, suite: 'project')
test('manual', python, args: files('test_manual.py'), env: test_env, suite: 'project')
test('styles', python, args: files('test_styles.py'), env: test_env, suite: 'project')
test(
  'packaging',
  python,
  args: files('test_packaging.py'),
  depends: desktop_files,
  env: test_env,
  suite: 'project',
)
test(
  'translations',
  python,
  args: [files('test_translations.py'), orrery_cli, catalogues[0]],
  env: test_env,
  suite: 'project',
  timeout: 120,
)
