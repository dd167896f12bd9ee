ui_sources += files(
  'input-list.c',
  'simulate-view.c',
  'simulator.c',
  'step-list.c',
  'waveform.c',
)
ui_resources += [
  'simulator/simulate-view.ui',
  'simulator/simulator.css',
  'simulator/step-list.ui',
]
