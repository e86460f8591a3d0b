# What an embedder sees. Each library is compiled once, as the static one, whose objects also make the shared one.
soversion = meson.project_version().split('.')[0]
libraries = {
  'pkixkey': {
    'static': library_objects,
    'description': 'Reads, checks and writes the keys, parameters and signature values of PKIX and SEC 1',
  },
  'pkixkey-fuzz': {
    'static': fuzz_objects,
    'uses': [library_objects],
    'uses_args': ['-lpkixkey'],
    'description': 'Generates and mutates keys, certificates and signature values, for testing their parsers',
  },
}

shared_deps = {}
foreach name, library : libraries
  exports = meson.current_source_dir() / name + '.map'
  shared = shared_library(name,
    objects: library['static'].extract_all_objects(recursive: true),
    link_with: library.get('uses', []),
    dependencies: library_dependencies,
    link_args: meson.get_compiler('cpp').get_supported_link_arguments('-Wl,--version-script=' + exports,
      '-Wl,-Bsymbolic-functions'),
    link_depends: exports,
    link_language: 'cpp',
    version: meson.project_version(),
    soversion: soversion,
    install: true)

  import('pkgconfig').generate(shared,
    libraries_private: [library.get('uses_args', []), library_dependencies],
    description: library['description'])

  # For a project that has this one as a subproject. The first override also answers a call without `static:`.
  shared_deps += {name: declare_dependency(link_with: shared, include_directories: public_include)}
  static_dep = declare_dependency(link_with: [library['static'], library.get('uses', [])],
    include_directories: public_include)
  foreach static : get_option('default_library') == 'static' ? [true, false] : [false, true]
    meson.override_dependency(name, static ? static_dep : shared_deps[name], static: static)
  endforeach
endforeach
# For `fallback: ['pkixkey', 'pkixkey_dep']` and get_variable().
pkixkey_dep = dependency('pkixkey')

install_subdir('../src/include/pkixkey', install_dir: get_option('includedir'))
install_data('../LICENSE', install_dir: get_option('datadir') / 'doc' / 'pkixkey')

# Meson's cmake module would make CMake a build dependency.
foreach name : ['pkixkey-config.cmake', 'pkixkey-config-version.cmake']
  configure_file(input: name + '.in', output: name,
    configuration: {
      'version': meson.project_version(),
      'soversion': soversion,
      'libdir': get_option('prefix') / get_option('libdir'),
      'includedir': get_option('prefix') / get_option('includedir'),
    },
    format: 'cmake@',
    install_dir: get_option('libdir') / 'cmake' / 'pkixkey')
endforeach
