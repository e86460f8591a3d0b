// Makes one policy of a caller's parts and a file.
#include "pkixkey/policy.hpp"

#include "core/policy_data.hpp"
#include "core/report.hpp"
#include "pkixkey/files.hpp"
#include "pkixkey/public_key.hpp"
#include "policy/blocklist_file.hpp"
#include "policy/mistake.hpp"
#include "policy/names.hpp"
#include "policy/policy_file.hpp"
#include "policy/text_file.hpp"
#include "verify/signed_object.hpp"

namespace pkixkey {
namespace policy {
namespace {

constexpr Rule empty_file{"input.empty-policy", Severity::warning, input_source,
                          "A policy file sets an option, and a blocklist lists a key."};

bool has_name(const std::vector<std::string>& names, const std::string& name) noexcept {
    return std::ranges::count(names, name) > 0;
}

void check_parts(const Policy::Parts& parts) {
    if (parts.profile && static_cast<std::size_t>(*parts.profile) >= profiles.size())
        mistake("--profile", "no profile has the number {}", static_cast<int>(*parts.profile));
    if (parts.type) require_type(*parts.type, "--type");
    if (parts.curve) require_curve(*parts.curve, "--curve");
    for (const std::string& name : parts.allow_curve) require_curve(name, "--allow-curve");
    for (const std::string& name : parts.allow_algorithm) require_algorithm(name, "--allow-algorithm");
    for (const std::string& id : parts.deny) require_rule(id, "--deny");
    if (parts.min_rsa_bits && (*parts.min_rsa_bits == 0 || *parts.min_rsa_bits > Limits{}.modulus_bits))
        mistake("--min-rsa-bits", "{} is not a number from 1 to {}", *parts.min_rsa_bits, Limits{}.modulus_bits);
}

/// `denied` stands in the same place as the rule that is ignored.
void ignore_rule(const Located& id, const std::vector<std::string>& denied, Profile profile, detail::PolicyData& data) {
    require_warning(id.word, profile, id.where);
    if (has_name(denied, id.word)) mistake(id.where, "{} is both denied and ignored", id.word);
    data.ignored.push_back(id.word);
}

void choose_rules(const Policy::Parts& first, const PolicyFile& file, Profile profile, detail::PolicyData& data) {
    data.denied = first.deny;
    for (const std::string& id : first.ignore) ignore_rule({id, "--ignore"}, first.deny, profile, data);
    for (const std::string& id : file.parts.deny)
        if (!has_name(first.ignore, id)) data.denied.push_back(id);
    for (const Located& id : file.ignore)
        if (!has_name(first.deny, id.word)) ignore_rule(id, file.parts.deny, profile, data);
}

/// Reads a file that the policy file names, and puts that place before any mistake in it.
template <class Read>
auto read_named(const Located& path, Read read) {
    try {
        return read(path.word);
    } catch (const Failure& failure) {
        mistake(path.where, "{}", failure.what());
    }
}

std::unique_ptr<const detail::Blocklists> load_blocklists(const Policy::Parts& first, const PolicyFile& file,
                                                          std::vector<Finding>& warnings) {
    if (first.blocklist.empty() && file.blocklist.empty()) return nullptr;
    BlocklistFiles lists;
    const auto read = [&](const std::string& path) {
        if (!lists.read(path))
            warnings.push_back(fault(empty_file, "{}: this blocklist is empty, so it blocks no key", path));
    };
    for (const std::string& path : first.blocklist) read(path);
    for (const Located& path : file.blocklist) read_named(path, read);
    return std::move(lists).finish();
}

PublicKey load_issuer(const std::string& path, const Options& options) {
    OpenFile file(path);
    Reader reader([&](std::span<std::uint8_t> room) { return file.read(room); });
    const Result<PublicKey> key = read_issuer(reader, options);
    if (key) return *key;
    mistake(path, "{}", std::ranges::find(key.findings(), Severity::error, &Finding::severity)->message);
}

std::vector<std::string> paths_read(const std::string* path, const Policy::Parts& first, const PolicyFile& file) {
    std::vector<std::string> paths = first.blocklist;
    if (path != nullptr) paths.push_back(*path);
    if (file.issuer) paths.push_back(file.issuer->word);
    for (const Located& list : file.blocklist) paths.push_back(list.word);
    return paths;
}

/// It lasts as long as `opening`: a copy of the caller's function could throw, and a reference to it cannot.
Opening with_type(const Opening& opening, std::string_view type) noexcept {
    Opening typed{.type = opening.type.empty() ? type : opening.type, .lists_octets = opening.lists_octets};
    if (opening.password) typed.password = std::cref(opening.password);
    return typed;
}

Options with_issuer(Options options, const PublicKey* issuer) noexcept {
    if (issuer != nullptr) options.issuer = issuer;
    return options;
}

}  // namespace

extern const RuleList policy_file_rules{&mistake_rule, &empty_file};

}  // namespace policy

/// `options` points into the other members.
struct Policy::State {
    Options options;
    std::string type, curve;
    std::vector<std::string> curves, algorithms, files;
    std::optional<PublicKey> issuer;
    detail::PolicyData data;
};

Result<Policy> Policy::make(const std::string* path, const Parts& first) noexcept {
    using namespace policy;
    try {
        check_parts(first);
        const PolicyFile file = path != nullptr ? read_policy_file(*path) : PolicyFile();
        const auto chosen = [&]<class T>(std::optional<T> Parts::*part) {
            return (first.*part ? first.*part : file.parts.*part).value_or(T());
        };
        const auto state = std::make_shared<State>();
        state->type = chosen(&Parts::type);
        state->curve = chosen(&Parts::curve);
        state->curves = (first.allow_curve.empty() ? file.parts : first).allow_curve;
        state->algorithms = (first.allow_algorithm.empty() ? file.parts : first).allow_algorithm;
        state->data.min_rsa_bits = chosen(&Parts::min_rsa_bits);
        if (chosen(&Parts::verify)) state->data.verify = verify_signature;

        Options& options = state->options;
        options.profile = chosen(&Parts::profile);
        options.curve = state->curve;
        options.ber = chosen(&Parts::ber);
        options.thorough = chosen(&Parts::thorough);
        options.key_only = chosen(&Parts::key_only);
        options.warnings_as_errors = chosen(&Parts::warnings_as_errors);
        options.allowed_curves = state->curves;
        options.allowed_algorithms = state->algorithms;
        options.policy = &state->data;

        choose_rules(first, file, options.profile, state->data);
        const auto load = [&](const std::string& name) { return load_issuer(name, options); };
        if (file.issuer) options.issuer = &state->issuer.emplace(read_named(*file.issuer, load));
        std::vector<Finding> warnings;
        if (file.is_empty)
            warnings.push_back(fault(empty_file, "{}: this policy file is empty, so it sets no option", *path));
        state->data.blocked = load_blocklists(first, file, warnings);
        state->files = paths_read(path, first, file);
        return {Policy(state), std::move(warnings)};
    } catch (...) {
        return Result<Policy>(findings_of_exception());
    }
}

Result<Policy> Policy::from_parts(const Parts& parts) noexcept {
    return make(nullptr, parts);
}

Result<Policy> Policy::read(const std::string& path) noexcept {
    return make(&path, {});
}

Result<Policy> Policy::read(const std::string& path, const Parts& first) noexcept {
    return make(&path, first);
}

const Options& Policy::options() const noexcept {
    return state_->options;
}

std::string_view Policy::type() const& noexcept {
    return state_->type;
}

std::vector<std::string> Policy::files() const {
    return state_->files;
}

Verdict Policy::check(const Block& block, const Opening& opening, const PublicKey* issuer) const noexcept {
    return pkixkey::check(block, policy::with_type(opening, type()), policy::with_issuer(options(), issuer));
}

Result<Converted> Policy::convert(const Block& block, const Changes& changes, const Opening& opening,
                                  const PublicKey* issuer) const noexcept {
    return pkixkey::convert(block, changes, policy::with_type(opening, type()), policy::with_issuer(options(), issuer));
}

Result<Converted> Policy::rewrite(ByteView file, const Changes& changes, const Opening& opening,
                                  const PublicKey* issuer) const noexcept {
    return pkixkey::rewrite(file, changes, policy::with_type(opening, type()), policy::with_issuer(options(), issuer));
}

}  // namespace pkixkey
