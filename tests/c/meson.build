# As C99, against the shared library, as a user builds it.
c_intake = executable('intake-c', '../../examples/intake.c', dependencies: shared_deps['pkixkey-c'],
  override_options: ['c_std=c99', 'warning_level=3', 'unity=off'], link_language: 'cpp')
test_environment.set('PKIXKEY_C_INTAKE', c_intake.full_path())
test_environment.set('PKIXKEY_C_LIBRARIES', meson.project_build_root() / 'packaging')
# Python cannot load a library that needs the runtime of a sanitizer, or that is for another machine.
if get_option('b_sanitize') == 'none' and not meson.is_cross_build()
  test_environment.set('PKIXKEY_PYTHON', python.full_path())
endif
test_programs += c_intake

suites += {'c': [sample_sources, files('library.cpp')]}
suite_libraries += {'c': c_objects}
