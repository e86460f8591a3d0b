project('pkixkey', 'c', 'cpp',
  version: '1.0.0',
  license: 'MIT',
  meson_version: '>=1.0.0',
  default_options: ['cpp_std=c++20', 'warning_level=2', 'buildtype=release'])

add_project_arguments('-Wconversion', '-DOPENSSL_NO_DEPRECATED', language: 'cpp')
# Without it, an unrelated edit that moves the code can cost a tenth of a key's time.
add_project_arguments('-falign-functions=64', language: ['c', 'cpp'])

libcrypto = dependency('libcrypto', version: '>=3.0')
fmt = dependency('fmt')
threads = dependency('threads')

build_cli = get_option('cli').enabled() or (get_option('cli').auto() and not meson.is_subproject())

subdir('generated')
subdir('src')
subdir('packaging')
if build_cli
  subdir('tools/cli')
endif
subdir('tests')
