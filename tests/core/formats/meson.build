foreach name : ['csm']
  core_tests += {name: files('reading.c', 'test-' + name + '.c')}
endforeach
