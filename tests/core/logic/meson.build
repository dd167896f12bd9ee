foreach name : ['completion', 'habits', 'names', 'parser', 'query']
  core_tests += {'logic-' + name: files('sample.c', 'test-' + name + '.c')}
endforeach
core_tests += {'logic-printer': files('test-printer.c')}
