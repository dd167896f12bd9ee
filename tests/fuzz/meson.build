# inputs/NAME has the seeds of a target and what fuzzing has found. They are replayed as tests.
# The script "run" sets up the build in which the fuzzers themselves exist.
fuzzing = '-fsanitize=fuzzer-no-link' in get_option('c_args')

foreach name : ['file', 'guard', 'formula']
  sources = files(f'fuzz-@name@.c', 'target.c')
  if fuzzing
    executable('fuzz-' + name, sources, dependencies: support_dep, link_args: '-fsanitize=fuzzer')
  endif
  program = executable('replay-' + name, sources, 'replay.c', dependencies: support_dep)
  core_test_programs += program
  test(
    'fuzz-' + name,
    program,
    args: meson.current_source_dir() / 'inputs' / name,
    depends: layout_helper,
    env: test_env,
    protocol: 'tap',
    suite: 'core',
  )
endforeach
