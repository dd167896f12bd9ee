core_tests += {'export': files('../formats/reading.c', 'test-export.c')}

# A suite of its own, as its time goes into compiling Spin's verifiers.
test(
  'peers',
  executable('test-peers', '../formats/reading.c', 'test-peers.c', dependencies: support_dep),
  env: test_env,
  protocol: 'tap',
  suite: 'peers',
  timeout: 600,
)
