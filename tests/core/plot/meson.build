foreach name : ['account', 'plot']
  core_tests += {name: files('../timeline/sample.c', 'traced.c', 'test-' + name + '.c')}
endforeach
