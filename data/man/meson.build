install_man('orrery.1', 'orrery-cli.1')
