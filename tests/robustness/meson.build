extremes = static_library('extremes', 'extremes.cpp',
  dependencies: internal_fuzz_dep,
  include_directories: '..',
  override_options: 'optimization=1')

# Each needs a process of its own: for its allocator, its address space, or its first use of the library.
suites += {'allocation': files('allocation.cpp', 'heap.cpp'), 'limits': files('limits.cpp'), 'threads': files('threads.cpp')}
suite_libraries += {'allocation': [extremes, fuzz_targets, c_objects], 'limits': extremes}

executable('slowest', 'slowest.cpp', 'slowest_files.cpp',
  link_with: extremes,
  dependencies: internal_fuzz_dep,
  include_directories: '..',
  build_by_default: false)
