library_sources += files('libcrypto_verifier.cpp', 'signed_object.cpp')
