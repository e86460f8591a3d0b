# Links the shared libraries and sees only the public headers, as a user's program does.
release_sources = files('algorithms.cpp', 'files.cpp', 'keys.cpp', 'lists.cpp', 'signed.cpp', 'values.cpp')
release_sources += files('second_files.cpp', 'second_keys.cpp', 'second_lists.cpp', 'second_policy.cpp')
release_dependencies = [shared_deps['pkixkey'], shared_deps['pkixkey-fuzz'], libcrypto, boost_test]
if build_cli
  release_sources += files('command.cpp', 'second_command.cpp')
  release_dependencies += dependency('nlohmann_json')
endif
test('release',
  executable('test-release', release_sources, dependencies: release_dependencies, link_whole: test_main,
    override_options: suite_options),
  args: '--report_level=short',
  env: {
    'PKIXKEY_EXAMPLES': meson.project_source_root() / 'examples',
    'PKIXKEY_COMMAND': build_cli ? pkixkey_command.full_path() : '',
  },
  depends: build_cli ? pkixkey_command : [],
  timeout: 600)
