library_sources += files('build.cpp', 'certificate.cpp', 'ec_key.cpp', 'ec_parameters.cpp', 'ecc_algorithm.cpp',
  'ecies.cpp', 'group_parameters.cpp', 'oids.cpp', 'primitive.cpp', 'private_key.cpp', 'public_key.cpp',
  'signature.cpp', 'signature_algorithm.cpp', 'value.cpp')
