suites += {'schema': files('post_quantum.cpp')}
