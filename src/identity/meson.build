library_sources += files(
  'differences.cpp',
  'fingerprints.cpp',
  'identity.cpp',
)
