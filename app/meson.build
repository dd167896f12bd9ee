subdir('layout')
subdir('cli')
subdir('window')
alias_target('programs', layout_helper, orrery_cli, orrery_app, schemas)
