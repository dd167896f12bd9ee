# The file, where it is installed, and as what.
foreach entry : [
  ['orrery-cli.bash', 'bash-completion/completions', 'orrery-cli'],
  ['orrery-cli.fish', 'fish/vendor_completions.d', 'orrery-cli.fish'],
  ['orrery-cli.zsh', 'zsh/vendor-completions', '_orrery-cli'],
]
  install_data(entry[0], install_dir: get_option('datadir') / entry[1], rename: entry[2])
endforeach
