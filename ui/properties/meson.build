ui_sources += files(
  'click-away.c',
  'logic-picker.c',
  'property-editor.c',
  'property-list.c',
  'property-row.c',
  'status-line.c',
)
ui_resources += [
  'properties/orr-verdict-disputed-symbolic.svg',
  'properties/orr-verdict-false-symbolic.svg',
  'properties/orr-verdict-invalid-symbolic.svg',
  'properties/orr-verdict-pending-symbolic.svg',
  'properties/orr-verdict-true-symbolic.svg',
  'properties/orr-verdict-unknown-symbolic.svg',
  'properties/orr-verdict-vacuous-symbolic.svg',
  'properties/properties.css',
  'properties/property-editor.ui',
  'properties/property-list.ui',
  'properties/property-row.ui',
  'properties/status-line.ui',
]
