library_sources += files('arena.cpp', 'asn1c.cpp', 'decode.cpp', 'draft.cpp', 'encode.cpp', 'gate.cpp', 'locate.cpp', 'mismatch.cpp',
  'node.cpp', 'normalize.cpp', 'plain.cpp', 'schema.cpp', 'tlv.cpp', 'work.cpp')
