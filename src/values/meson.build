library_sources += files(
  'build.cpp',
  'derived_key.cpp',
  'dlog/parameters.cpp',
  'dlog/private_key.cpp',
  'dlog/public_key.cpp',
  'ec/ecies.cpp',
  'ec/parameters.cpp',
  'ec/private_key.cpp',
  'ec/public_key.cpp',
  'ec/scheme.cpp',
  'edwards/private_key.cpp',
  'lattice/private_key.cpp',
  'oids.cpp',
  'primitive.cpp',
  'private_key.cpp',
  'public_key.cpp',
  'rsa/private_key.cpp',
  'rsa/public_key.cpp',
  'signature.cpp',
  'signature_algorithm.cpp',
  'tree.cpp',
  'value.cpp',
  'x509/certificate.cpp',
)

# Few programs ask for the halves of a key.
key_form_sources += files('composite/halves.cpp')
