suites += {'math': files('curves.cpp', 'fields.cpp', 'groups.cpp')}
