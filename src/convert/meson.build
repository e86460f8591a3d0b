library_sources += files('convert.cpp', 'job.cpp', 'raw.cpp', 'reform.cpp', 'repair.cpp', 'retype.cpp')
