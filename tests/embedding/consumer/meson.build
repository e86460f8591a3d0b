project('consumer', 'cpp', default_options: ['cpp_std=c++20'])

foreach kind : ['shared', 'static']
  libraries = [dependency('libcrypto')]
  foreach name : ['pkixkey', 'pkixkey-fuzz']
    libraries += dependency(name, static: kind == 'static')
  endforeach
  executable('with-' + kind, 'main.cpp', dependencies: libraries)
endforeach
