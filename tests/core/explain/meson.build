foreach name : ['caveats', 'story', 'wording']
  core_tests += {'explain-' + name: files('case.c', 'test-' + name + '.c')}
endforeach
core_tests += {'explain-provisos': files('case.c', 'test-provisos.c')}
core_tests += {'roster': files('test-roster.c')}
