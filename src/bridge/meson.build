library_sources += files(
  'curve.cpp',
  'group.cpp',
  'key_builder.cpp',
  'key_source.cpp',
  'key_types.cpp',
  'keys.cpp',
  'pss.cpp',
)
