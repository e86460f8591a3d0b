// Precompiled for unoptimized builds.
#include <boost/test/unit_test.hpp>

#include "pch/common.hpp"
