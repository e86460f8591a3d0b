// What a policy asks beyond the other members of Options. src/policy has checked every name in it.
#pragma once

#include <algorithm>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "core/digest_set.hpp"
#include "pkixkey/bytes.hpp"

namespace pkixkey {
class Report;
namespace codec {
struct Type;
}
}  // namespace pkixkey

namespace pkixkey::detail {

struct Document;

/// A list that goes by the SHA-256 of one number of a key, as that of badkeys does.
struct NumberList {
    std::string path;
    /// It throws a Failure if the file can no longer be read.
    std::function<bool(const DigestSet::Digest&)> contains;
};

struct Blocklists {
    /// Of canonical keys.
    DigestSet sha256;
    /// Debian's last 10 octets of a SHA-1, with zeros after them. Null if no list has such a line.
    std::unique_ptr<const DigestSet> debian;
    std::vector<NumberList> numbers;
};

struct PolicyData {
    unsigned min_rsa_bits = 0;
    std::vector<std::string> denied, ignored;
    /// Null without a blocklist.
    std::unique_ptr<const Blocklists> blocked;
    /// verify_signature(), or null. Only a program that has a policy then links it, and the bridge to OpenSSL with it.
    void (*verify)(const codec::Type& type, ByteView der, const Document& subject, Report& report) = nullptr;

    bool denies(std::string_view rule) const noexcept { return std::ranges::count(denied, rule) > 0; }
    bool ignores(std::string_view rule) const noexcept { return std::ranges::count(ignored, rule) > 0; }
};

}  // namespace pkixkey::detail
