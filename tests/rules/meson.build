test_environment.set('PKIXKEY_CONFORMANCE_PAGE', meson.project_source_root() / 'docs' / 'conformance.md')

# The codec's tests build their inputs with these too.
sample_sources = files('der.cpp', 'outcome.cpp', 'samples.cpp')
suites += {'rules': sample_sources + files(
  'table.cpp', 'certificate_rows.cpp', 'curve_rows.cpp', 'encoding_rows.cpp', 'file_rows.cpp', 'key_rows.cpp',
  'container_rows.cpp',
  'notation_rows.cpp',
  'dlog_private_rows.cpp', 'rsa_private_rows.cpp',
  'edwards_rows.cpp', 'lattice_rows.cpp', 'composite.cpp', 'weak_modulus_rows.cpp',
  'policy_rows.cpp', 'cabf_tls.cpp', 'citations.cpp', 'newer_algorithms.cpp',
  'module_rows.cpp', 'context.cpp', 'curves.cpp', 'known_bounds.cpp', 'object_sets.cpp', 'profiles.cpp')}
