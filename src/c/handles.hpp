// What the handles of pkixkey.h stand for. Each text is a std::string, so that it ends in NUL.
#pragma once

#include "pkixkey/pkixkey.h"
#include "pkixkey/pkixkey.hpp"

// NOLINTBEGIN(readability-identifier-naming): the C header names these types.
struct pkixkey_finding {
    bool is_error = true;
    std::string rule = {}, message = {}, source = {}, path = {};
    std::size_t offset = 0;
};

struct pkixkey_note {
    std::string name, message;
};

namespace pkixkey::c {

/// A policy, and an issuer that goes before its own.
struct Rules {
    Policy policy;
    std::optional<PublicKey> issuer = {};

    const PublicKey* signer() const noexcept { return issuer ? &*issuer : nullptr; }
};

/// The arguments of a pkixkey_check(), which a conversion needs again.
struct Call {
    Rules rules;
    std::string type;
    std::optional<SecretBytes> password;

    Opening opening() const {
        return {type, [this] { return password; }};
    }
};

}  // namespace pkixkey::c

struct pkixkey_verdict {
    bool ok = false;
    std::vector<pkixkey_finding> findings = {};
    std::vector<pkixkey_note> notes = {};
    std::string type = {}, algorithm = {}, curve = {};
    unsigned bits = 0;
    bool is_private = false;
    pkixkey::Fingerprints fingerprints = {};
    pkixkey::Bytes public_key = {};
    pkixkey::SecretBytes bytes = {};
    /// Null unless pkixkey_check() has read `block`.
    std::shared_ptr<const pkixkey::c::Call> call = {};
    pkixkey::Block block = {};
};

struct pkixkey_policy {
    /// Nothing if the verdict has an error.
    std::optional<pkixkey::c::Rules> rules;
    pkixkey_verdict verdict;
};

struct pkixkey_verdicts {
    std::vector<pkixkey_verdict> all;
};
// NOLINTEND(readability-identifier-naming)

namespace pkixkey::c {

// The caller gets these handles when memory has run out. They are never freed.
pkixkey_policy* policy_without_memory() noexcept;
pkixkey_verdicts* verdicts_without_memory() noexcept;
/// What those two hold: the error `limit.memory`.
const pkixkey_verdict& verdict_without_memory() noexcept;

}  // namespace pkixkey::c
