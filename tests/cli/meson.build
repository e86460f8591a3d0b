configure_file(output: 'command_path.h', configuration: {
  'COMMAND_PATH': '"@0@"'.format(pkixkey_command.full_path()),
  'MANUAL_PATH': '"@0@"'.format(meson.project_build_root() / 'tools/cli/pkixkey.1'),
})
suites += {'cli': [io_samples, files('commands.cpp', 'process.cpp', 'streams.cpp')]}
test_programs += pkixkey_command
