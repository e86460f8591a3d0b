fuzz_targets = static_library('fuzz-targets',
  'container_target.cpp',
  'conversions.cpp', 'encrypted.cpp', 'file_targets.cpp', 'properties.cpp', 'targets.cpp', 'typed.cpp',
  'notation_targets.cpp', 'planted.cpp', 'rewritten.cpp', 'service_targets.cpp',
  dependencies: internal_fuzz_dep,
  link_with: c_objects,
  include_directories: '..',
  override_options: get_option('b_sanitize') == 'none' ? 'optimization=0' : [])
suites += {'fuzz': files('replay.cpp')}
suite_libraries += {'fuzz': fuzz_targets}

# tools/fuzz builds this, with clang++.
executable('fuzzer', 'fuzzer.cpp',
  link_with: fuzz_targets,
  dependencies: internal_fuzz_dep,
  include_directories: '..',
  link_args: '-fsanitize=fuzzer',
  build_by_default: false)
