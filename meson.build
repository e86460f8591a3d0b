project('pkixkey', 'c', 'cpp',
  version: '1.1.0',
  license: 'MIT',
  meson_version: '>=1.0.0',
  default_options: ['cpp_std=c++20', 'warning_level=2', 'buildtype=release'])

cc = meson.get_compiler('c')
cpp = meson.get_compiler('cpp')

# Without it, an unrelated edit that moves the code can cost a tenth of a key's time.
code_flags = ['-falign-functions=64']
# Each spares the decoder stalls: at jumps through a table or the PLT, and at a wide load of two fresh narrow stores.
code_flags += ['-fno-jump-tables', '-fno-plt', '-fno-tree-slp-vectorize']
# They let a linker leave out what a program does not use.
code_flags += ['-ffunction-sections', '-fdata-sections']
drop_unused_sections = cpp.first_supported_link_argument('-Wl,--gc-sections', '-Wl,-dead_strip')
add_project_arguments(cc.get_supported_arguments(code_flags), language: 'c')
# In one piece g++ takes the files for headers, and warns of their local types.
add_project_arguments(cpp.get_supported_arguments(code_flags, '-Wconversion', '-Wno-subobject-linkage'),
  '-DOPENSSL_NO_DEPRECATED', language: 'cpp')

libcrypto = dependency('libcrypto', version: '>=3.0')
threads = dependency('threads')
# A compiled {fmt} serves only the standard library that it was built with. Otherwise its headers are compiled in.
fmt = dependency('fmt')
fmt_is_linked = cpp.links('#include <fmt/core.h>\nint main(int count, char**) { return fmt::format("{}", count)[0]; }',
  dependencies: fmt, args: cpp.first_supported_argument('-std=c++20', '/std:c++20'), name: 'the compiled {fmt}')
if not fmt_is_linked
  fmt = fmt.partial_dependency(compile_args: true, includes: true)
  add_project_arguments('-DFMT_HEADER_ONLY', language: 'cpp')
endif

# Several files in one piece compile in a third of the time, since most of it goes into the standard headers. An
# unoptimized build stays as it was set up: it is for quick edits, and for clang-tidy, which needs each file's command.
is_optimized = get_option('optimization') not in ['plain', '0', 'g']
in_one_piece = is_optimized ? ['unity=on', 'unity_size=1000'] : []
# -O3 is worth its time only in the code that every key passes through.
in_one_piece_at_o2 = in_one_piece + (get_option('optimization') == '3' ? ['optimization=2'] : [])

build_cli = get_option('cli').enabled() or (get_option('cli').auto() and not meson.is_subproject())

subdir('generated')
subdir('src')
subdir('packaging')
if build_cli
  subdir('tools/cli')
endif
subdir('tests')
