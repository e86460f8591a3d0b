library_sources += files(
  'digest_set.cpp',
  'failure.cpp',
  'finding_text.cpp',
  'nearest_name.cpp',
  'profile.cpp',
  'report.cpp',
  'wiped.cpp',
)
