readme_source = custom_target('readme-source',
  input: ['readme_example.py', '../../README.md'],
  output: 'readme_example.cpp',
  command: [python, '@INPUT@'],
  capture: true)
readme_example = executable('readme-example', readme_source, dependencies: shared_deps['pkixkey'],
  override_options: 'optimization=0')

suites += {'embedding': files('openssl.cpp', 'readme.cpp')}
test_environment.set('PKIXKEY_README_EXAMPLE', readme_example.full_path())
test_environment.set('PKIXKEY_EXAMPLES', meson.project_source_root() / 'examples')
test_programs += readme_example
