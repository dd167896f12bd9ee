test(
  'promises',
  python,
  args: files('test_promises.py'),
  depends: [orrery_cli, layout_helper],
  env: test_env,
  suite: 'cli',
  timeout: 300,
)
