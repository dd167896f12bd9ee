# In the order in which the window offers them.
examples = [
  'client-server.csm',
  'client-server-acknowledged.csm',
  'weak-until.csm',
]
