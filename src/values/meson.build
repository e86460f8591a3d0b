library_sources += files()
library_sources += files('oids.cpp', 'value.cpp')
