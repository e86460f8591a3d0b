if get_option('benchmarks')
  subdir('bench')
endif

subdir('secret_flow')

if not get_option('tests')
  subdir_done()
endif

boost_test = declare_dependency(
  dependencies: dependency('boost', modules: 'unit_test_framework', static: false),
  compile_args: '-DBOOST_TEST_DYN_LINK')
# Like {fmt}, the compiled Boost.Test serves only one standard library.
boost_probe = '''#include <boost/test/tree/test_unit.hpp>
int main() { return boost::unit_test::ut_detail::normalize_test_case_name("a").empty(); }'''
if not cpp.links(boost_probe, dependencies: boost_test, name: 'the compiled Boost.Test')
  boost_test = dependency('boost')
endif
# With g++ 16 and Boost 1.92, the macro itself makes -Wconversion warn wherever a message has several parts.
message_probe = '''#include <boost/test/unit_test.hpp>
#include <string>
void probe(bool holds, const std::string& text) { BOOST_TEST(holds, text << " and " << text); }'''
if not cpp.compiles(message_probe, dependencies: boost_test, args: ['-std=c++20', '-Wconversion', '-Werror'],
  name: 'BOOST_TEST without a warning')
  boost_test = declare_dependency(dependencies: boost_test, compile_args: cpp.get_supported_arguments('-Wno-conversion'))
endif
test_main = static_library('test-main', 'support/main.cpp', dependencies: boost_test)
test_dep = declare_dependency(
  dependencies: [internal_fuzz_dep, boost_test],
  include_directories: include_directories('.'),
  link_whole: test_main)

# Each folder adds its sources here, and gets a program of its own: tests/test-NAME.
suites = {}
# What a suite needs besides: libraries, variables, and programs that it runs.
suite_libraries = {}
suite_dependencies = {}
test_environment = environment()
test_programs = []
subdir('math')
subdir('rules')
subdir('codec')
subdir('schema')
subdir('embedding')
subdir('io')
subdir('values')
subdir('convert')
subdir('policy')
subdir('c')
subdir('fuzz')
subdir('properties')
subdir('robustness')
subdir('structure')
if build_cli
  subdir('cli')
endif

# A suite compiles faster in one piece. A plain build is left as it was set up, since clang-tidy needs each file's command.
suite_options = ['optimization=0'] + (get_option('buildtype') == 'plain' ? [] : ['unity=on', 'unity_size=1000'])
foreach name, sources : suites
  program = executable('test-' + name, sources, dependencies: [test_dep, suite_dependencies.get(name, [])],
    link_with: suite_libraries.get(name, []), override_options: suite_options)
  # tools/tally.py counts the cases in the report.
  test(name, program, args: '--report_level=short', env: test_environment, depends: test_programs, timeout: 600)
endforeach

subdir('release')
