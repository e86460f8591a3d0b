#include "settings.hpp"

#include <algorithm>

#include "input.hpp"
#include "output.hpp"
#include "password.hpp"
#include "pkixkey/pkixkey.hpp"

namespace pkixkey::cli {

Profile profile_option(const std::string& name) {
    if (const std::optional<Profile> profile = profile_named(name)) return *profile;
    std::string names;
    for (const std::string_view known : profile_names()) (names += names.empty() ? "" : ", ") += known;
    throw Failure(fmt::format("--profile: \"{}\" is not one of {}", name, names));
}

TypeDescription type_option(const std::string& name, std::string_view option) {
    const std::optional<TypeDescription> found = find_object_type(name);
    if (found && found->is_text)
        throw Failure(fmt::format("{}: {} is for --to alone; a file in it is read without {}", option, name, option));
    if (found) return *found;
    std::string names;
    for (const TypeDescription& type : object_types())
        if (!type.is_text) (names += type.name) += ", ";
    throw Failure(
        fmt::format("{}: \"{}\" is not one of {}or the name of a type in the ASN.1 modules", option, name, names));
}

TypeDescription der_type_option(const std::string& name, std::string_view option) {
    const TypeDescription type = type_option(name, option);
    if (!type.is_der) throw Failure(fmt::format("{}: {} is not DER, which is all that is made here", option, name));
    return type;
}

void Settings::declare(Parser& parser) {
    parser.text("--profile", "P", profile_, "default, rfc3279, ecc-draft, sec1, rfc5480 or cabf-tls");
    parser.text("--type", "T", type_,
                "spki, pkcs8, certificate, ... or a type of the ASN.1 modules; detected if omitted");
    parser.text("--issuer", "FILE", issuer_file_, "The signer's certificate, chain or public key");
    parser.text("--curve", "NAME", curve_, "The curve of an input that has none");
    parser.number("--exponent", 1, UINT64_MAX, exponent_,
                  "The public exponent for --type rsa-modulus; 65537 if omitted");
    parser.flag("--key-only", given_.key_only, "Of a certificate or request, judge the key and nothing else");
    parser.flag("--verify", given_.verify, "Verify the signature of a request, certificate or CRL");
    parser.flag("--ber", given_.ber, "Take valid BER, with a warning");
    parser.password("--passin", password_source_, "The password: pass:PASSWORD, env:VARIABLE or file:FILE");
    parser.list("--allow-curve", "NAME", given_.allow_curve, "Refuse all curves but these");
    parser.list("--allow-algorithm", "NAME", given_.allow_algorithm, "Refuse all algorithms and schemes but these");
    parser.flag("--thorough", given_.thorough, "Also refuse a key whose secret is easy to find");
    parser.flag("--warnings-as-errors", given_.warnings_as_errors, "Refuse what has a warning");
    parser.number("--min-rsa-bits", 1, Limits{}.modulus_bits, min_rsa_bits_, "Refuse a shorter RSA modulus");
    parser.list("--deny", "RULE", given_.deny, "Make the warnings of these rules errors");
    parser.list("--ignore", "RULE", given_.ignore, "Drop the warnings of these rules");
    parser.files("--blocklist", given_.blocklist, "Refuse the keys on this list: ours, Debian's or that of badkeys");
    parser.text("--policy", "FILE", policy_file_, "Read such options from a TOML file; those given here go first");
    parser.flag("--hidden", folder_options_.enters_hidden,
                "In a folder, also enter those whose names start with a dot");
    parser.files("--exclude", folder_options_.excluded, "In a folder, leave out the names or paths that match", "GLOB");
}

void Settings::prepare() {
    load_policy();
    if (!password_source_.empty()) password_ = password_from(password_source_, "--passin", &former_password_);
    if (!issuer_file_.empty()) load_issuer();
}

void Settings::load_policy() {
    if (!profile_.empty()) given_.profile = profile_option(profile_);
    if (!type_.empty()) {
        type_option(type_, "--type");
        given_.type = type_;
    }
    if (!curve_.empty()) given_.curve = curve_;
    if (min_rsa_bits_ != 0) given_.min_rsa_bits = static_cast<unsigned>(min_rsa_bits_);
    const Result<Policy> made = policy_file_.empty() ? Policy::from_parts(given_) : Policy::read(policy_file_, given_);
    if (!made) throw Failure(made.findings().front().message);
    for (const Finding& warning : made.findings()) complain("warning: " + warning.message);
    options_ = policy_.emplace(*made).options();
    type_ = policy_->type();
    if (exponent_ != 0 && type_ != "rsa-modulus") throw Failure("--exponent goes only with --type rsa-modulus");
    if (exponent_ != 0) options_.exponent = exponent_;
}

void Settings::load_issuer() {
    InputFile file(issuer_file_);
    give_password(file.reader(), issuer_file_);
    const Result<PublicKey> key = read_issuer(file.reader(), options_);
    if (key)
        issuer_ = std::make_shared<PublicKey>(*key);
    else
        issuer_faults_.assign(key.findings().begin(), key.findings().end());
    options_.issuer = issuer_.get();
}

Opening Settings::opening(const std::string& file) const {
    return {type_, [this, &file] { return password_ ? password_ : ask_password(file); }, lists_octets_};
}

void Settings::give_password(Reader& reader, const std::string& file) const {
    reader.set_password([this, file] { return opening(file).password(); });
}

std::optional<Opening> Settings::second_opening(std::span<const Finding> findings) const {
    if (!former_password_ || std::ranges::count(findings, "input.password-wrong", &Finding::rule) == 0)
        return std::nullopt;
    return Opening{type_, [this] { return former_password_; }, lists_octets_};
}

std::vector<std::string> Settings::files() const {
    std::vector<std::string> paths = policy_ ? policy_->files() : std::vector<std::string>();
    if (!issuer_file_.empty()) paths.push_back(issuer_file_);
    if (password_source_.starts_with("file:")) paths.push_back(password_source_.substr(5));
    return paths;
}

bool Settings::follows_from_issuer(const Finding& finding) const noexcept {
    return !issuer_faults_.empty() &&
           (finding.rule.ends_with(".not-inherited") || finding.rule == "signature.no-signer");
}

Verdict Settings::check(const Block& block, const std::string& file, bool may_prompt) const {
    Verdict verdict = pkixkey::check(block, may_prompt || password_ ? opening(file) : Opening{type_}, options_);
    if (const std::optional<Opening> second = second_opening(verdict.result.findings()))
        verdict = pkixkey::check(block, *second, options_);
    if (issuer_faults_.empty()) return verdict;
    std::vector<Finding> findings = issuer_faults_;
    for (const Finding& finding : verdict.result.findings())
        if (!follows_from_issuer(finding)) findings.push_back(finding);
    verdict.result = Result<Value>(std::move(findings));
    return verdict;
}

}  // namespace pkixkey::cli
