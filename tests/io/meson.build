io_samples = files('samples.cpp')
suites += {'io': [io_samples, files('context.cpp', 'decryption.cpp', 'issuer.cpp', 'reading.cpp', 'types.cpp'),
  files('containers.cpp', 'jwk.cpp', 'key_lines.cpp', 'other_notations.cpp', 'scanning.cpp')]}
