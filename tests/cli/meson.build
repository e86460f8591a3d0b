configure_file(output: 'command_path.h', configuration: {'COMMAND_PATH': '"' + pkixkey_command.full_path() + '"'})
suites += {'cli': [io_samples, files('commands.cpp', 'process.cpp', 'streams.cpp')]}
