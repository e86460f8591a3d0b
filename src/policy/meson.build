library_sources += files(
  'blocklist_file.cpp',
  'names.cpp',
  'policy.cpp',
  'sorted_records.cpp',
  'text_file.cpp',
)

# Only the headers of toml++ are used. Their one file stands apart, so that its macros reach no other in a unity build.
toml_headers = dependency('tomlplusplus', include_type: 'system').partial_dependency(compile_args: true, includes: true)
toml_objects = static_library('policy-file', 'policy_file.cpp',
  include_directories: internal_include,
  dependencies: [library_dependencies, toml_headers],
  override_options: is_optimized ? 'optimization=1' : [],
  gnu_symbol_visibility: 'inlineshidden',
  cpp_args: '-DPKIXKEY_BUILDING_LIBRARY',
  pic: true)
