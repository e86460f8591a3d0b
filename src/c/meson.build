c_objects = static_library('pkixkey-c', 'accessors.cpp', 'calls.cpp', 'no_memory.cpp',
  override_options: in_one_piece_at_o2,
  install: true,
  kwargs: library_settings + {
    'cpp_args': [library_settings['cpp_args'], '-DPKIXKEY_VERSION="@0@"'.format(meson.project_version())],
  })
