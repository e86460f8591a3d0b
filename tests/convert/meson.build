convert_tests = files('../values/support.cpp', 'forms.cpp', 'lattice_forms.cpp', 'raw_edwards.cpp', 'near_misses.cpp', 'repair.cpp')
if build_cli
  configure_file(output: 'command_path.h', configuration: {'COMMAND_PATH': '"' + pkixkey_command.full_path() + '"'})
  convert_tests += files('command.cpp')
  test_programs += pkixkey_command
endif
suites += {'convert': convert_tests}
