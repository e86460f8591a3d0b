// Runs the command as a script would.
#pragma once

#include <sys/wait.h>

#include <filesystem>
#include <nlohmann/json.hpp>
#include <sstream>

#include "release.hpp"

namespace release {

using Json = nlohmann::json;

/// A folder with a few inputs, in which a shell runs the command.
class Shell {
public:
    Shell() {
        BOOST_REQUIRE(mkdtemp(folder_.data()) != nullptr && std::getenv("PKIXKEY_COMMAND") != nullptr);
        std::filesystem::create_directory(folder_ + "/examples");
        for (const std::string name : {"certificate.pem", "rsa-public-key.pem", "spelled-out-curve.pem"})
            save("examples/" + name, example(name));
        save("pair.der", passed(EcPrivateKey::from_parts(p256_pair())).encode());
        Bytes der = key.encode();
        save("key.der", der);
        der.insert(der.begin() + 1, 0x81);
        save("ber.der", der);
    }
    Shell(const Shell&) = delete;
    Shell& operator=(const Shell&) = delete;
    ~Shell() {
        std::error_code ignored;
        std::filesystem::remove_all(folder_, ignored);
    }

    void save(const std::string& name, const Bytes& bytes) const {
        std::ofstream(folder_ + "/" + name, std::ios::binary) << std::string(bytes.begin(), bytes.end());
    }

    /// Expects the exit status, and gives the standard output.
    std::string run(const std::string& arguments, int expected = 0) const {
        const std::string line =
            "cd '" + folder_ + R"(' && PASSWORD=pw "$PKIXKEY_COMMAND" < /dev/null > out 2> err )" + arguments;
        const int status = std::system(line.c_str());
        BOOST_CHECK_MESSAGE(WIFEXITED(status) && WEXITSTATUS(status) == expected, arguments << ": " << load("err"));
        return load("out");
    }

    std::vector<Json> json(const std::string& arguments, int expected = 0) const {
        run(arguments, expected);
        return lines_of("out");
    }

    std::vector<Json> lines_of(const std::string& name) const {
        std::istringstream text(load(name));
        std::vector<Json> lines;
        for (std::string line; std::getline(text, line);) lines.push_back(Json::parse(line));
        BOOST_REQUIRE(!lines.empty());
        return lines;
    }

    const PublicKey key = p256_key();

private:
    std::string load(const std::string& name) const {
        std::ifstream file(folder_ + "/" + name, std::ios::binary);
        return {std::istreambuf_iterator<char>(file), {}};
    }

    std::string folder_ = std::filesystem::temp_directory_path() / "pkixkey-release-XXXXXX";
};

/// A later release may add members.
inline void check_members(const Json& object, const char* expected) {
    const Json members = Json::parse(expected);
    for (const auto& member : members.items())
        BOOST_CHECK_MESSAGE(object.contains(member.key()) && object[member.key()] == member.value(),
                            member.key() << " in " << object.dump());
}

}  // namespace release
