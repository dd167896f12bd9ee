foreach name : ['csm', 'decode', 'import', 'save']
  core_tests += {name: files('reading.c', 'test-' + name + '.c')}
endforeach
