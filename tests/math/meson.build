suites += {'math': files('curves.cpp', 'fields.cpp', 'groups.cpp',
  'edwards.cpp', 'lattices.cpp', 'limb_pair.cpp', 'weak_moduli.cpp')}
suite_dependencies += {'math': dependency('libsodium')}
