suites += {'policy': [sample_sources, files('blocklist.cpp', 'calls.cpp', 'related_keys.cpp', 'identity.cpp', 'policy.cpp'),
  files('foreign_lists.cpp', 'weak_keys.cpp', 'labels.cpp')]}
