#define BOOST_TEST_MODULE pkixkey
#include <boost/test/unit_test.hpp>
