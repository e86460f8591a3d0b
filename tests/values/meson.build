suites += {'values': files('algorithms.cpp', 'curves.cpp', 'keys.cpp', 'signed.cpp', 'support.cpp')}
