orrery_app = executable('orrery', 'main.c', dependencies: ui_dep, install: true)
