suites += {'policy': [sample_sources, files('blocklist.cpp', 'related_keys.cpp', 'identity.cpp', 'policy.cpp')]}
