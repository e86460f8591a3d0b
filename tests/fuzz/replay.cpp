// Runs the targets without libFuzzer, so under any compiler: on inputs from their own mutators, and on a saved corpus.
#include <boost/test/unit_test.hpp>
#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "fuzz/expect.hpp"
#include "fuzz/targets.hpp"

namespace pkixkey::test {
namespace {

std::size_t change_an_octet(std::uint8_t* data, std::size_t size, std::size_t /*max_size*/) {
    static fuzz::Random random(0);
    const std::size_t place = random.below(std::max<std::size_t>(size, 1));
    data[place] = static_cast<std::uint8_t>(random.next());
    return std::max<std::size_t>(size, 1);
}

void replay(std::string_view target, ByteView input, const std::string& origin) {
    std::string violation;
    try {
        run_target(target, input, Depth::full);
    } catch (const Violation& broken) {
        violation = broken.what();
    }
    BOOST_CHECK_MESSAGE(violation.empty(), target << ", " << origin << ": " << violation);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(targets)

BOOST_AUTO_TEST_CASE(hold_on_seeded_inputs) {
    constexpr unsigned steps = 90, steps_per_input = 3;
    Bytes buffer(16384);
    for (const std::string_view target : target_names()) {
        std::size_t size = 0;
        for (unsigned seed = 0; seed < steps; ++seed) {
            size = mutate_for(target, buffer.data(), seed % steps_per_input == 0 ? 0 : size, buffer.size(), seed,
                              change_an_octet);
            replay(target, ByteView(buffer).first(size), "step " + std::to_string(seed));
        }
    }
}

BOOST_AUTO_TEST_CASE(each_planted_key_comes_back_with_its_line_and_nothing_else) {
    for (std::uint64_t seed = 0; seed < 1000; ++seed)
        replay("planted", fuzz::Random(seed).bytes(8 + seed % 2), "seed " + std::to_string(seed));
}

BOOST_AUTO_TEST_CASE(rewriting_changes_only_the_keys_that_are_mended) {
    for (std::uint64_t seed = 0; seed < 400; ++seed)
        replay("rewritten", fuzz::Random(seed).bytes(8), "seed " + std::to_string(seed));
}

// PKIXKEY_CORPUS is the folder that tools/fuzz fills, with a folder for each target.
BOOST_AUTO_TEST_CASE(hold_on_a_saved_corpus, *boost::unit_test::disabled()) {
    const char* corpus = std::getenv("PKIXKEY_CORPUS");
    BOOST_REQUIRE(corpus != nullptr);
    for (const auto& entry : std::filesystem::recursive_directory_iterator(corpus)) {
        if (!entry.is_regular_file()) continue;
        std::ifstream file(entry.path(), std::ios::binary);
        replay(entry.path().parent_path().filename().string(), Bytes(std::istreambuf_iterator<char>(file), {}),
               entry.path());
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace pkixkey::test
