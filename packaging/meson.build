# What an embedder sees. Each library is compiled once, as the static one, whose objects also make the shared one.
soversion = meson.project_version().split('.')[0]
exports = meson.current_source_dir() / 'exports.map'
export_args = meson.get_compiler('cpp').get_supported_link_arguments('-Wl,--version-script=' + exports,
  '-Wl,-Bsymbolic-functions')

shared = shared_library('pkixkey',
  objects: library_objects.extract_all_objects(recursive: false),
  dependencies: library_dependencies,
  link_args: export_args,
  link_depends: exports,
  link_language: 'cpp',
  version: meson.project_version(),
  soversion: soversion,
  install: true)

import('pkgconfig').generate(shared,
  libraries_private: library_dependencies,
  description: 'Reads, checks and writes the keys, parameters and signature values of PKIX and SEC 1')

# For a project that has this one as a subproject.
shared_dep = declare_dependency(link_with: shared, include_directories: public_include)
static_dep = declare_dependency(link_with: library_objects, include_directories: public_include)
pkixkey_dep = get_option('default_library') == 'static' ? static_dep : shared_dep
meson.override_dependency('pkixkey', pkixkey_dep, static: get_option('default_library') == 'static')
if get_option('default_library') == 'static'
  meson.override_dependency('pkixkey', shared_dep, static: false)
else
  meson.override_dependency('pkixkey', static_dep, static: true)
endif

fuzz_exports = meson.current_source_dir() / 'fuzz-exports.map'
shared_fuzz = shared_library('pkixkey-fuzz',
  objects: fuzz_objects.extract_all_objects(recursive: false),
  link_with: library_objects,
  dependencies: library_dependencies,
  link_args: meson.get_compiler('cpp').get_supported_link_arguments('-Wl,--version-script=' + fuzz_exports),
  link_depends: fuzz_exports,
  link_language: 'cpp',
  version: meson.project_version(),
  soversion: soversion,
  install: true)
import('pkgconfig').generate(shared_fuzz,
  libraries_private: ['-lpkixkey', library_dependencies],
  description: 'Generates and mutates keys, certificates and signature values, for testing their parsers')
meson.override_dependency('pkixkey-fuzz', declare_dependency(link_with: shared_fuzz, include_directories: public_include))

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
