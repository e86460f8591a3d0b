// Verifies one signature through libcrypto, which gets the key as numbers and sees no certificate.
#pragma once

#include "codec/node.hpp"
#include "pkixkey/public_key.hpp"

namespace pkixkey::verify {

struct Answer {
    bool verifies = false;
    /// Why there is no answer; empty if there is one.
    std::string obstacle = {};
};

/// `algorithm` is an AlgorithmIdentifier that has passed, of a signature that the key can make.
Answer ask_libcrypto(const PublicKey& key, const codec::Node& algorithm, ByteView message, ByteView signature);

}  // namespace pkixkey::verify
