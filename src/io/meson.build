library_sources += files('bare.cpp', 'binary.cpp', 'collector.cpp', 'detect.cpp', 'digits.cpp', 'encoding.cpp',
  'foreign.cpp', 'labels.cpp', 'marker.cpp', 'pem.cpp', 'reader.cpp', 'shape.cpp', 'stream.cpp', 'text.cpp')
