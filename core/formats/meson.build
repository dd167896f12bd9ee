core_sources += files(
  'csm-read.c',
  'csm-write.c',
  'decode.c',
  'open.c',
  'save.c',
  'xml-mend.c',
  'xml-parse.c',
  'xml.c',
)
