library_sources += files('tlv.cpp')
