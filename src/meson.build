public_include = include_directories('include')
internal_include = [include_directories('.', 'include'), generated_include]
library_dependencies = [libcrypto, fmt, threads]

library_sources = []
subdir('core')
subdir('der')
subdir('math')
subdir('codec')
subdir('rules')
checking_sources = library_sources + files('values/decode_public_key.cpp')

library_sources = []
subdir('values')
value_sources = library_sources

rule_lists = custom_target('rule-lists', output: 'rule_lists.hpp', depfile: 'rule_lists.d',
  command: [python, '-B', files('../tools/list_rules.py'), meson.current_source_dir(), '@OUTPUT@', '@DEPFILE@'])
library_sources = files('rule_list.cpp') + [rule_lists]
subdir('formats')
subdir('encryption')
subdir('pipeline')
subdir('identity')
subdir('policy')
subdir('bridge')
subdir('verify')
subdir('convert')

library_settings = {
  'include_directories': internal_include,
  'dependencies': library_dependencies,
  'gnu_symbol_visibility': 'inlineshidden',
  'pic': true,
  'cpp_args': '-DPKIXKEY_BUILDING_LIBRARY',
}
# Apart from the rest, so that a user's module recompiles nothing else.
schema_objects = static_library('codecs', generated_sources, generated_headers,
  c_args: generated_c_args, override_options: 'c_std=gnu11', kwargs: library_settings)
checking_objects = static_library('checking', checking_sources, generated_headers,
  override_options: in_one_piece, kwargs: library_settings)
# Apart from the checks, since a linker takes each of these pieces whole.
value_objects = static_library('values', value_sources, generated_headers,
  override_options: in_one_piece, kwargs: library_settings)

library_parts = []
foreach part : [schema_objects, math_objects, checking_objects, value_objects, toml_objects]
  library_parts += part.extract_all_objects(recursive: false)
endforeach
library_objects = static_library('pkixkey', library_sources, generated_headers,
  objects: library_parts, override_options: in_one_piece_at_o2, install: true, kwargs: library_settings)

# For our own programs and tests, which may reach past the public headers.
internal_dep = declare_dependency(
  link_with: library_objects,
  sources: generated_headers,
  include_directories: internal_include,
  dependencies: library_dependencies)

subdir('fuzz')
subdir('c')
