#include "values/support.hpp"

#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>

namespace support {
namespace {

struct Folder {
    Folder() {
        if (mkdtemp(path.data()) == nullptr) throw std::runtime_error("cannot make a scratch folder");
    }
    ~Folder() {
        std::error_code ignored;
        std::filesystem::remove_all(path, ignored);
    }

    std::string path = std::filesystem::temp_directory_path() / "pkixkey-XXXXXX";
};

}  // namespace

Bytes hex(std::string_view digits) {
    Bytes bytes;
    for (; !digits.empty(); digits.remove_prefix(2))
        bytes.push_back(static_cast<std::uint8_t>(std::stoul(std::string(digits.substr(0, 2)), nullptr, 16)));
    return bytes;
}

Bytes bytes_of(std::string_view text) {
    return {text.begin(), text.end()};
}

Bytes join(std::initializer_list<Bytes> pieces) {
    Bytes all;
    for (const Bytes& piece : pieces) all.insert(all.end(), piece.begin(), piece.end());
    return all;
}

Bytes tlv(std::uint8_t tag, std::initializer_list<Bytes> contents) {
    const Bytes body = join(contents);
    Bytes length;
    for (std::size_t rest = body.size(); rest != 0 || length.empty(); rest >>= 8)
        length.insert(length.begin(), static_cast<std::uint8_t>(rest));
    if (body.size() >= 0x80) length.insert(length.begin(), static_cast<std::uint8_t>(0x80 | length.size()));
    return join({{tag}, length, body});
}

Bytes integer(Bytes magnitude) {
    while (!magnitude.empty() && magnitude.front() == 0) magnitude.erase(magnitude.begin());
    if (magnitude.empty() || magnitude.front() >= 0x80) magnitude.insert(magnitude.begin(), 0);
    return tlv(0x02, {magnitude});
}

Bytes oid(std::string_view dotted) {
    Bytes contents;
    std::istringstream arcs{std::string(dotted)};
    unsigned long first = 0, arc = 0;
    arcs >> first;
    for (char dot = 0; arcs >> dot >> arc; first = 0) {
        arc += 40 * first;
        Bytes groups{static_cast<std::uint8_t>(arc & 0x7f)};
        while ((arc >>= 7) != 0) groups.insert(groups.begin(), static_cast<std::uint8_t>(arc | 0x80));
        contents = join({contents, groups});
    }
    return tlv(0x06, {contents});
}

std::string scratch(const std::string& name) {
    static const Folder folder;
    return std::filesystem::path(folder.path) / name;
}

void save(const std::string& name, ByteView contents) {
    std::ofstream(scratch(name), std::ios::binary)
        .write(reinterpret_cast<const char*>(contents.data()), static_cast<std::streamsize>(contents.size()));
}

Bytes load(const std::string& name) {
    std::ifstream file(scratch(name), std::ios::binary);
    return {std::istreambuf_iterator<char>(file), {}};
}

Outcome run(const std::string& command, ByteView input) {
    save("stdin", input);
    std::ostringstream line;
    line << "cd '" << scratch("") << "' && (" << command << ") <stdin >stdout 2>stderr";
    const int status = std::system(line.str().c_str());
    const Bytes errors = load("stderr");
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, load("stdout"), {errors.begin(), errors.end()}};
}

Bytes openssl(const std::string& arguments, ByteView input) {
    Outcome outcome = run(std::string("openssl ").append(arguments), input);
    BOOST_REQUIRE_MESSAGE(outcome.status == 0, "openssl " << arguments << ": " << outcome.errors);
    return std::move(outcome.output);
}

Bytes new_ec_key(const std::string& curve) {
    return openssl(std::string("ecparam -genkey -noout -outform DER -name ").append(curve));
}

Bytes public_half(ByteView ec_key) {
    return openssl("ec -inform DER -pubout -outform DER", ec_key);
}

Bytes p256_point(unsigned multiple) {
    return hex(multiple == 1 ? "046b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296"
                               "4fe342e2fe1a7f9b8ee7eb4a7c0f9e162bce33576b315ececbb6406837bf51f5"
                             : "047cf27b188d034f7e8a52380304b51ac3c08969e277f21b35a60b48fc47669978"
                               "07775510db8ed040293d9ac69f7430dbba7dade63ce982299e04b79d227873d1");
}

std::string describe(std::span<const pkixkey::Finding> findings) {
    std::string text = findings.empty() ? "no finding" : "";
    for (const pkixkey::Finding& finding : findings)
        text.append("\n  ").append(finding.rule).append(": ").append(finding.message);
    return text;
}

bool has(std::span<const pkixkey::Finding> findings, std::string_view rule, std::string_view words) {
    return std::ranges::any_of(findings, [&](const pkixkey::Finding& finding) {
        return finding.rule.starts_with(rule) && finding.message.find(words) != std::string::npos;
    });
}

}  // namespace support
