library_sources += key_form_sources + files(
  'change_type.cpp',
  'container_member.cpp',
  'conversion.cpp',
  'convert.cpp',
  'curve_form.cpp',
  'guess_notation.cpp',
  'key_in.cpp',
  'low_s.cpp',
  'near_misses.cpp',
  'private_form.cpp',
  'repair.cpp',
)
