# ui/window/examples.c offers them.
examples = [
  'client-server.csm',
  'client-server-acknowledged.csm',
  'weak-until.csm',
  'traffic-lights.csm',
  'mutex-faulty.csm',
  'mutex-fixed.csm',
  'philosophers.csm',
  'alternating-bit.csm',
  'pause-and-resume.csm',
  'level-crossing.csm',
  'lift.csm',
  'peterson.csm',
  'semaphore.csm',
  'token-ring.csm',
]

install_data(examples, install_dir: get_option('datadir') / 'orrery/examples')
