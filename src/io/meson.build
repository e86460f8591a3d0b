library_sources += files('bare.cpp', 'binary.cpp', 'cipher.cpp', 'collector.cpp', 'decrypt.cpp', 'detect.cpp',
  'digits.cpp', 'encoding.cpp', 'encrypt.cpp', 'examine.cpp', 'foreign.cpp', 'issuer.cpp', 'labels.cpp', 'lend.cpp',
  'marker.cpp', 'open.cpp', 'pem.cpp', 'reader.cpp', 'shape.cpp', 'stream.cpp', 'text.cpp')
