core_sources += files(
  'csm-read.c',
  'csm-version.c',
  'csm-write.c',
  'decode.c',
  'namer.c',
  'replace-local.c',
  'replace-remote.c',
  'save.c',
  'xml-mend.c',
  'xml-parse.c',
  'xml.c',
)
