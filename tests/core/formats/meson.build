foreach name : ['csm', 'decode', 'export', 'import', 'save']
  core_tests += {name: files('reading.c', f'test-@name@.c')}
endforeach

# A suite of its own, as its time goes into compiling Spin's verifiers.
test(
  'peers',
  executable('test-peers', 'reading.c', 'test-peers.c', dependencies: support_dep),
  env: test_env,
  protocol: 'tap',
  suite: 'peers',
  timeout: 600,
)
