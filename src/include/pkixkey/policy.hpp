// Which keys a program takes.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "pkixkey/options.hpp"
#include "pkixkey/result.hpp"
#include "pkixkey/rewrite.hpp"

namespace pkixkey {

/// A policy owns its data. It is immutable, cheap to copy and safe to share between threads.
///
/// Any mistake gives the error `input.policy` and no policy: an unknown key, rule, curve or algorithm, a damaged line,
/// or a file that cannot be read. The message names the file and the line, or else the command's option. An empty
/// file gives the warning `input.empty-policy`.
class PKIXKEY_API Policy {
public:
    /// Each member is the command's option of that name. What is not set has the default of Options.
    struct Parts {
        std::optional<Profile> profile = {};
        std::optional<std::string> type = {};
        std::optional<std::string> curve = {};
        std::optional<bool> ber = {};
        std::optional<bool> thorough = {};
        std::optional<bool> key_only = {};
        std::optional<bool> warnings_as_errors = {};
        std::vector<std::string> allow_curve = {};
        std::vector<std::string> allow_algorithm = {};
        std::optional<unsigned> min_rsa_bits = {};
        std::vector<std::string> deny = {};    ///< the ids of rules whose warnings become errors
        std::vector<std::string> ignore = {};  ///< the ids of rules whose warnings are dropped
        /// The paths of files that have a KeyIdentity::sha256() on each line, or are lists of Debian or badkeys.
        std::vector<std::string> blocklist = {};
        /// Verifies the signature of a request with its own key, and that of a certificate or CRL with the issuer's.
        /// Without an issuer, a self-issued certificate has its own key. What cannot be verified is an error.
        std::optional<bool> verify = {};
    };

    static Result<Policy> from_parts(const Parts& parts) noexcept;
    /// Reads a TOML file. A relative path in it starts at that file's folder.
    static Result<Policy> read(const std::string& path) noexcept;
    /// The same, where what `first` sets goes before the file. The blocklists of both apply, and so do their `deny` and
    /// `ignore`, except that the file has no say on a rule that `first` names.
    static Result<Policy> read(const std::string& path, const Parts& first) noexcept;

    /// As the functions of these names, under all of the policy. A type in `opening` and an `issuer` go before the
    /// policy's own, as options on the command line do.
    Verdict check(const Block& block, const Opening& opening = {}, const PublicKey* issuer = nullptr) const noexcept;
    Result<Converted> convert(const Block& block, const Changes& changes, const Opening& opening = {},
                              const PublicKey* issuer = nullptr) const noexcept;
    Result<Converted> rewrite(ByteView file, const Changes& changes, const Opening& opening = {},
                              const PublicKey* issuer = nullptr) const noexcept;

    /// All of the policy but its type, for decode() and from_parts(). You may copy them and set more, such as `issuer`.
    /// They and their copies last as long as any copy of the policy.
    const Options& options() const noexcept;
    /// For Opening::type; empty if the policy names none.
    std::string_view type() const& noexcept;
    Kept<std::string_view> type() const&& noexcept { return {type(), state_}; }
    /// The paths of the files that it was read from: the policy file, the blocklists and the issuer.
    std::vector<std::string> files() const;

private:
    struct State;
    explicit Policy(std::shared_ptr<const State> state) noexcept : state_(std::move(state)) {}
    static Result<Policy> make(const std::string* path, const Parts& first) noexcept;

    std::shared_ptr<const State> state_;
};

}  // namespace pkixkey
