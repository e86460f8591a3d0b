project('pkixkey', 'c', 'cpp',
  version: '1.0.0',
  license: 'MIT',
  meson_version: '>=1.0.0',
  default_options: ['cpp_std=c++20', 'warning_level=2', 'buildtype=release'])

add_project_arguments('-Wconversion', '-DOPENSSL_NO_DEPRECATED', language: 'cpp')
# Without it, an unrelated edit that moves the code can cost a tenth of a key's time.
add_project_arguments('-falign-functions=64', language: ['c', 'cpp'])
# Each spares the decoder stalls: at jumps through a table or the PLT, and at a wide load of two fresh narrow stores.
add_project_arguments('-fno-jump-tables', '-fno-plt', '-fno-tree-slp-vectorize', language: ['c', 'cpp'])

libcrypto = dependency('libcrypto', version: '>=3.0')
fmt = dependency('fmt')
threads = dependency('threads')

# Several files in one piece compile in a third of the time, since most of it goes into the standard headers. An
# unoptimized build stays as it was set up: it is for quick edits, and for clang-tidy, which needs each file's command.
is_optimized = get_option('optimization') not in ['plain', '0', 'g']
in_one_piece = is_optimized ? ['unity=on', 'unity_size=1000'] : []
# -O3 is worth its time only in the code that every key passes through.
in_one_piece_at_o2 = in_one_piece + (get_option('optimization') == '3' ? ['optimization=2'] : [])
# In one piece g++ takes the files for headers, and warns of their local types.
if meson.get_compiler('cpp').get_id() == 'gcc'
  add_project_arguments('-Wno-subobject-linkage', language: 'cpp')
endif

build_cli = get_option('cli').enabled() or (get_option('cli').auto() and not meson.is_subproject())

subdir('generated')
subdir('src')
subdir('packaging')
if build_cli
  subdir('tools/cli')
endif
subdir('tests')
