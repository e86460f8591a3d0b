// Runs openssl, ssh-keygen and the commands that our messages advise.
#pragma once

#include <boost/test/unit_test.hpp>
#include <cstdlib>

#include "cli/command_path.h"
#include "cli/json_lines.hpp"

namespace samples {

/// The command with this index among those that a message has in backquotes, for the file.
inline Text advised_command(const Text& message, std::size_t index, const Text& file) {
    std::size_t start = message.find('`') + 1;
    for (std::size_t skipped = 0; skipped < 2 * index; ++skipped) start = message.find('`', start) + 1;
    BOOST_TEST_REQUIRE(start > 0U, "no command is advised in: " << message);
    return replaced(replaced(message.substr(start, message.find('`', start) - start), "FILE", file), "COPY", file);
}

struct PeerTools : Scratch {
    /// Whether a shell command ends with status 0 in the folder. `pkixkey` is the command under test.
    bool works(const Text& command) const {
        const Text line = "pkixkey() { '" COMMAND_PATH "' \"$@\"; }; cd '" + folder.string() + "' && (" + command +
                          ") </dev/null >printed 2>errors";
        return std::system(line.c_str()) == 0;
    }

    /// What such a command prints.
    Text shell(const Text& command) const {
        BOOST_TEST_REQUIRE(works(command), command << ": " << load("errors"));
        return load("printed");
    }

    Text converted(Words words) const {
        words.insert(words.begin(), "convert");
        const Outcome outcome = run(words);
        BOOST_TEST(outcome.status == 0, outcome.err);
        return outcome.out;
    }

    /// The command with this index among those that the error on a file advises.
    Text advice(const Text& file, std::size_t index) const {
        const Outcome outcome = run({"check", file});
        BOOST_TEST((outcome.status == 1 && holds(outcome.out, "input.not-covered")), outcome.out);
        return advised_command(outcome.out, index, file);
    }
};

}  // namespace samples
