# One program for each library: tests/bench/bench-NAME. tools/bench runs them in turn.
google_benchmark = dependency('benchmark')
contest = static_library('contest', 'contest.cpp', dependencies: google_benchmark)

# Debian keeps BoringSSL in folders of its own, with no pkg-config file.
boringssl_folder = libcrypto.get_variable('libdir') / 'android'
boringssl = declare_dependency(
  dependencies: cpp.find_library('crypto', dirs: boringssl_folder),
  compile_args: ['-isystem', libcrypto.get_variable('includedir') / 'android'])

# All are shared libraries, ours too.
contestants = {
  'pkixkey': shared_deps['pkixkey'],
  'boringssl': boringssl,
  'openssl': libcrypto,
  'mbedtls': cpp.find_library('mbedcrypto'),
  'botan': dependency('botan-2', include_type: 'system'),
  'sodium': dependency('libsodium'),
}
programs = []
foreach name, library : contestants
  programs += executable('bench-' + name, name + '.cpp', link_with: contest, dependencies: [library, google_benchmark])
endforeach
# As an embedder links it: with the static library, and stripped.
programs += executable('bench-smallest', 'smallest.cpp',
  dependencies: dependency('pkixkey', static: true), link_args: cpp.get_supported_link_arguments('-s'))
alias_target('contestants', programs)

# docs/performance.md has their figures.
executable('bench-blocklist', 'blocklist.cpp', dependencies: internal_dep)
executable('bench-intake', 'intake.cpp', dependencies: internal_dep)
