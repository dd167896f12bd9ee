foreach name : ['commands', 'convert', 'fairness', 'figures', 'manuals', 'provisos', 'refusals', 'render', 'stops', 'suggest', 'terminal', 'web_page']
  test(
    'cli-' + name,
    python,
    args: files(f'test_@name@.py'),
    depends: [orrery_cli, layout_helper],
    env: test_env,
    suite: 'cli',
    timeout: 300,
  )
endforeach

foreach engine : ['auto', 'explicit', 'symbolic']
  test(
    'conformance-' + engine,
    python,
    args: [files('test_conformance.py'), engine],
    depends: orrery_cli,
    env: test_env,
    suite: 'cli',
    timeout: 600,
  )
endforeach
