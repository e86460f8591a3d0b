suites += {'properties': files('generated.cpp', 'mutated.cpp', 'round_trips.cpp', 'second_opinion.cpp')}
suite_libraries += {'properties': fuzz_targets}
