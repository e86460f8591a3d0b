cli_sources = files('check.cpp', 'convert.cpp', 'corpus.cpp', 'escape.cpp', 'findings.cpp', 'input.cpp', 'lists.cpp', 'main.cpp',
  'output.cpp', 'password.cpp', 'settings.cpp', 'show.cpp', 'survey.cpp', 'workers.cpp')
cli_sources += files('arguments.cpp', 'complete.cpp', 'password_file.cpp', 'prompt.cpp', 'write_file.cpp')
cli_sources += files('corpus_options.cpp', 'grade/baseline.cpp', 'grade/child.cpp', 'grade/command.cpp', 'grade/lists.cpp',
  'grade/per_value.cpp', 'grade/stream.cpp')
cli_sources += files('fingerprint.cpp', 'key_reports.cpp', 'match.cpp')
cli_sources += files('folder.cpp', 'hex_rows.cpp', 'search.cpp')
cli_sources += files('inventory/batch_gcd.cpp', 'inventory/cbom.cpp', 'inventory/certificate_text.cpp', 'inventory/command.cpp',
  'inventory/for_people.cpp', 'inventory/json_lines.cpp', 'inventory/keys.cpp', 'inventory/sighting.cpp')

# Only this small library sees the results of the probes.
system_features = {}
# Meson's probe only names a function, which fails under clang's -Werror.
probe_args = cpp.get_supported_arguments('-Wno-unused-value')
foreach feature, place : {
  'LINUX_ACL': ['linux/posix_acl_xattr.h', 'POSIX_ACL_XATTR_VERSION'],
  'O_TMPFILE': ['fcntl.h', 'O_TMPFILE'],
  'PIPE2': ['unistd.h', 'pipe2'],
  'POSIX_SPAWN_SETSID': ['spawn.h', 'POSIX_SPAWN_SETSID'],
}
  is_there = not get_option('posix_only') and cpp.has_header_symbol(place[0], place[1], args: probe_args)
  system_features += {'HAVE_' + feature: is_there.to_int()}
endforeach
configure_file(output: 'system_features.h', configuration: system_features)
system_objects = static_library('system', 'file_rights.cpp', 'system.cpp', include_directories: public_include)

pkixkey_command = executable('pkixkey', cli_sources,
  cpp_args: '-DPKIXKEY_VERSION="@0@"'.format(meson.project_version()),
  dependencies: [internal_fuzz_dep, dependency('CLI11'), dependency('nlohmann_json'), dependency('gmpxx')],
  link_with: system_objects,
  link_args: drop_unused_sections,
  override_options: in_one_piece_at_o2,
  install: true)

manual = configure_file(input: 'pkixkey.1.in', output: 'pkixkey.1', configuration: {'version': meson.project_version()})
install_man(manual)
install_data('completions/pkixkey', install_dir: get_option('datadir') / 'bash-completion' / 'completions')
install_data('completions/_pkixkey', install_dir: get_option('datadir') / 'zsh' / 'site-functions')
