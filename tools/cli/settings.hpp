// The OPTIONS that the subcommands share, and the check of a block under them.
#pragma once

#include <memory>

#include "command.hpp"
#include "folder.hpp"
#include "pkixkey/files.hpp"
#include "pkixkey/policy.hpp"

namespace pkixkey::cli {

/// The profile of this name. It throws Failure.
Profile profile_option(const std::string& name);

/// The type or notation that the value of `option` names. It throws Failure.
TypeDescription type_option(const std::string& name, std::string_view option);
/// The same, where only DER will do.
TypeDescription der_type_option(const std::string& name, std::string_view option);

class Settings {
public:
    void declare(Parser& parser);
    /// Checks the names, and reads the policy, the password and the issuer. It throws Failure.
    void prepare();

    const Options& options() const noexcept { return options_; }
    const FolderOptions& folder_options() const noexcept { return folder_options_; }
    /// The type and the password, for which it prompts in the name of `file`. That must last as long as the result.
    Opening opening(const std::string& file) const;
    /// Lets a reader open PKCS #12 with that password. These settings must last as long as the reader.
    void give_password(Reader& reader, const std::string& file) const;
    /// After a wrong password: the same with what pkixkey 1.0 read from the password file, if that differs.
    std::optional<Opening> second_opening(std::span<const Finding> findings) const;
    /// The errors of the issuer, which count against every object.
    std::span<const Finding> issuer_faults() const noexcept { return issuer_faults_; }
    /// Whether a finding only says that there is no issuer, after the one that was given has been refused.
    bool follows_from_issuer(const Finding& finding) const noexcept;

    /// The paths of the password, policy, blocklist and issuer files.
    std::vector<std::string> files() const;
    void list_octets() noexcept { lists_octets_ = true; }

    /// Checks a block, and adds the faults of the issuer. Safe from any thread.
    Verdict check(const Block& block, const std::string& file, bool may_prompt = true) const;

private:
    void load_policy();
    void load_issuer();

    std::string profile_;
    std::string type_;
    std::string issuer_file_;
    std::string curve_;
    std::string password_source_;
    std::string policy_file_;
    std::uint64_t min_rsa_bits_ = 0;
    std::uint64_t exponent_ = 0;
    bool lists_octets_ = false;
    Policy::Parts given_;
    FolderOptions folder_options_;

    std::optional<Policy> policy_;
    Options options_;
    std::optional<SecretBytes> password_;
    std::optional<SecretBytes> former_password_;
    std::shared_ptr<const PublicKey> issuer_;
    std::vector<Finding> issuer_faults_;
};

}  // namespace pkixkey::cli
