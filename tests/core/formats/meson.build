foreach name : ['csm', 'decode', 'save']
  core_tests += {name: files('reading.c', f'test-@name@.c')}
endforeach
