// Runs the example that the build takes out of README.md.
#include <sys/wait.h>

#include <boost/test/unit_test.hpp>
#include <cstdio>
#include <string>

namespace {

std::pair<int, std::string> run_example(const std::string& file) {
    const std::string command = std::string(R"("$PKIXKEY_README_EXAMPLE" < "$PKIXKEY_EXAMPLES"/)").append(file);
    std::FILE* pipe = popen(command.c_str(), "r");
    BOOST_REQUIRE(pipe != nullptr);
    std::string output(4096, '\0');
    output.resize(std::fread(output.data(), 1, output.size(), pipe));
    const int status = pclose(pipe);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, output};
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_readme_example_accepts_a_key) {
    const auto [status, output] = run_example("p256-public-key.pem");
    BOOST_TEST(status == 0);
    BOOST_TEST(output.find("prime256v1") != std::string::npos, output);
}

BOOST_AUTO_TEST_CASE(the_readme_example_refuses_what_its_profile_forbids) {
    const auto [status, output] = run_example("spelled-out-curve.pem");
    BOOST_TEST(status == 1);
    BOOST_TEST(output.find("profile.") != std::string::npos, output);
}
