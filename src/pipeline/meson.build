library_sources += files(
  'context_step.cpp',
  'decrypt_step.cpp',
  'issuer_chain.cpp',
  'key_only.cpp',
  'notation_step.cpp',
  'notes.cpp',
  'octet_rows.cpp',
  'octets_step.cpp',
  'pipeline.cpp',
  'type_names.cpp',
  'type_step.cpp',
  'unjudged_key.cpp',
)
