// The distinct keys of a run, each with its places.
#pragma once

#include <deque>
#include <unordered_map>

#include "search.hpp"

namespace pkixkey::cli::inventory {

struct Place {
    Search::FileName file;
    std::size_t line = 0, index = 0;
    std::string_view type = {};
    bool is_private = false;
    /// Of a certificate whose structure can be read: as in RFC 4514, and as in RFC 3339 unless the date is unsound.
    std::optional<std::string> subject = {};
    std::string not_after = {};

    bool is_certificate() const noexcept { return type == "certificate"; }
};

struct Key {
    std::string sha256;
    std::string_view algorithm, curve;
    std::optional<unsigned> bits;
    bool is_post_quantum = false;
    /// Of an RSA key, or of the RSA half of a composite key.
    Bytes modulus = {};
    std::vector<Place> places = {};
    /// Each distinct one, wherever it was found.
    std::vector<Finding> findings = {};

    bool has_private_key() const noexcept;
    bool has_error() const noexcept;
    /// Such as "rsaEncryption, 2048 bits" or "id-ecPublicKey, prime256v1".
    std::string kind() const;
};

/// Adds the findings that are not there yet.
void add_distinct(std::vector<Finding>& findings, std::span<const Finding> more);

/// In the order in which they were first found.
class Keys {
public:
    /// Adds a key, or else its places and findings to the same key.
    void add(Key key);
    /// Gives the error `rsa.shared-prime` to each key whose modulus has a factor in common with that of another.
    void find_shared_primes();

    const std::deque<Key>& all() const noexcept { return keys_; }

private:
    std::deque<Key> keys_;
    std::unordered_map<std::string_view, Key*> by_sha256_;
};

}  // namespace pkixkey::cli::inventory
