foreach name : ['csm', 'decode']
  core_tests += {name: files('reading.c', f'test-@name@.c')}
endforeach
core_tests += {'save': files('reading.c', 'share.c', 'test-save.c')}
