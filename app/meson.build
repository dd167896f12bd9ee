subdir('layout')
subdir('cli')
subdir('window')
