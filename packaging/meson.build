# What an embedder sees. Each library is compiled once, as the static one, whose objects also make the shared one.
# The CMake targets, the check of the binary interface and the Debian packages all follow from this table.
libraries = {
  'pkixkey': {
    'static': library_objects,
    'description': 'Reads, checks and writes the keys, parameters and signature values of PKIX and SEC 1',
  },
  'pkixkey-fuzz': {
    'static': fuzz_objects,
    'uses': ['pkixkey'],
    'description': 'Generates and mutates keys, certificates and signature values, for testing their parsers',
  },
  'pkixkey-c': {
    'static': c_objects,
    'uses': ['pkixkey'],
    'soversion': '1',
    'static_link_args': ['-lstdc++', '-lm'],
    'description': 'Checks keys, certificates and requests under a policy, from C and other languages',
  },
}

# A public struct of C++ can grow in a minor release, so each has sonames of its own. An entry may set 'soversion'.
version_parts = meson.project_version().split('.')
cpp_soversion = version_parts[0] + '.' + version_parts[1]

fs = import('fs')
shared_deps = {}
cmake_imports = []
package_rows = []
foreach name, library : libraries
  uses = []
  uses_args = []
  foreach used : library.get('uses', [])
    uses += libraries[used]['static']
    uses_args += '-l' + used
  endforeach
  soversion = library.get('soversion', cpp_soversion)
  exports = meson.current_source_dir() / name + '.map'
  shared = shared_library(name,
    objects: library['static'].extract_all_objects(recursive: true),
    link_with: uses,
    dependencies: library_dependencies,
    link_args: [drop_unused_sections,
      cpp.get_supported_link_arguments('-Wl,--version-script=' + exports, '-Wl,-Bsymbolic-functions')],
    link_depends: exports,
    link_language: 'cpp',
    version: meson.project_version(),
    soversion: soversion,
    install: true)

  import('pkgconfig').generate(shared,
    libraries_private: [uses_args, library_dependencies, library.get('static_link_args', [])],
    description: library['description'])
  cmake_imports += '_pkixkey_import(@0@ @1@ @2@ @3@)'.format(name, fs.name(shared.full_path()), soversion,
    ' '.join(library.get('uses', [])))
  package_rows += ' '.join([name, soversion, meson.project_version(), library['description']])

  # For a project that has this one as a subproject. The first override also answers a call without `static:`.
  shared_deps += {name: declare_dependency(link_with: shared, include_directories: public_include)}
  static_dep = declare_dependency(link_with: [library['static'], uses], include_directories: public_include)
  foreach static : get_option('default_library') == 'static' ? [true, false] : [false, true]
    meson.override_dependency(name, static ? static_dep : shared_deps[name], static: static)
  endforeach
endforeach
# For `fallback: ['pkixkey', 'pkixkey_dep']` and get_variable().
pkixkey_dep = dependency('pkixkey')

install_subdir('../src/include/pkixkey', install_dir: get_option('includedir'))
install_data('../LICENSE', install_dir: get_option('datadir') / 'doc' / 'pkixkey')
libdir = get_option('prefix') / get_option('libdir')
if host_machine.system() == 'linux' and not meson.is_cross_build()
  meson.add_install_script(python, '-B', files('refresh_loader.py'), libdir)
endif

# tools/package reads this.
configure_file(input: 'libraries.txt.in', output: 'libraries.txt', configuration: {'table': '\n'.join(package_rows)})

# Meson's cmake module would make CMake a build dependency.
foreach name : ['pkixkey-config.cmake', 'pkixkey-config-version.cmake']
  configure_file(input: name + '.in', output: name,
    configuration: {
      'version': meson.project_version(),
      'major': version_parts[0],
      'imports': '\n'.join(cmake_imports),
      'links_fmt': fmt_is_linked ? 'TRUE' : 'FALSE',
      'libdir': libdir,
      'includedir': get_option('prefix') / get_option('includedir'),
    },
    format: 'cmake@',
    install_dir: get_option('libdir') / 'cmake' / 'pkixkey')
endforeach
