call_spy = shared_module('call-spy', 'call_spy.cpp')
configure_file(output: 'command_path.h', configuration: {
  'COMMAND_PATH': '"@0@"'.format(pkixkey_command.full_path()),
  'MANUAL_PATH': '"@0@"'.format(meson.project_build_root() / 'tools/cli/pkixkey.1'),
  'SPY_PATH': '"@0@"'.format(call_spy.full_path()),
})
suites += {'cli': [io_samples, files('commands.cpp', 'containers.cpp', 'identity.cpp', 'openssh.cpp', 'process.cpp', 'streams.cpp', 'verify.cpp', 'intake.cpp'),
  files('hex.cpp', 'in_place.cpp', 'inventory.cpp', 'notes.cpp'),
  files('calls.cpp', 'files.cpp', 'folders.cpp', 'passwords.cpp', 'secrets.cpp', 'grade.cpp', '../../tools/cli/arguments.cpp')]}
intake = executable('intake', '../../examples/intake.cpp', dependencies: shared_deps['pkixkey'],
  override_options: 'optimization=0')
test_environment.set('PKIXKEY_INTAKE', intake.full_path())
test_environment.set('PKIXKEY_KEEPS_ACLS', system_features['HAVE_LINUX_ACL'].to_string())
test_programs += [intake, pkixkey_command, call_spy]
