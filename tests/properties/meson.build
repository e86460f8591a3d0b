suites += {'properties': files('generated.cpp', 'mutated.cpp')}
