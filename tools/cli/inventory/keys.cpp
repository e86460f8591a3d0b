#include "inventory/keys.hpp"

#include <algorithm>

#include "findings.hpp"
#include "inventory/batch_gcd.hpp"

namespace pkixkey::cli::inventory {

bool Key::has_private_key() const noexcept {
    return std::ranges::any_of(places, &Place::is_private);
}

bool Key::has_error() const noexcept {
    return std::ranges::count(findings, Severity::error, &Finding::severity) > 0;
}

std::string Key::kind() const {
    if (!curve.empty()) return fmt::format("{}, {}", algorithm, curve);
    return bits ? fmt::format("{}, {} bits", algorithm, *bits) : std::string(algorithm);
}

void add_distinct(std::vector<Finding>& findings, std::span<const Finding> more) {
    // Messages can differ from place to place, and a key can have any number of places.
    constexpr std::ptrdiff_t most_for_each_rule = 20;
    for (const Finding& finding : more) {
        const auto is_of_rule = [&](const Finding& known) {
            return known.rule == finding.rule && known.severity == finding.severity;
        };
        const auto is_same = [&](const Finding& known) {
            return is_of_rule(known) && known.message == finding.message;
        };
        if (std::ranges::none_of(findings, is_same) && std::ranges::count_if(findings, is_of_rule) < most_for_each_rule)
            findings.push_back(finding);
    }
}

void Keys::add(Key key) {
    if (const auto known = by_sha256_.find(key.sha256); known != by_sha256_.end()) {
        std::ranges::move(key.places, std::back_inserter(known->second->places));
        add_distinct(known->second->findings, key.findings);
    } else {
        Key& added = keys_.emplace_back(std::move(key));
        by_sha256_.emplace(added.sha256, &added);
    }
}

void Keys::find_shared_primes() {
    std::vector<Key*> rsa_keys;
    std::vector<ByteView> moduli;
    for (Key& key : keys_) {
        if (key.modulus.empty()) continue;
        rsa_keys.push_back(&key);
        moduli.emplace_back(key.modulus);
    }
    const Finding finding =
        unreadable_block(
            "rsa.shared-prime",
            "the modulus has a factor in common with that of another key in this run, so neither is secret; "
            "replace both, and look at how they were made")
            .findings.at(0);
    for (const std::size_t at : moduli_with_shared_factor(moduli)) rsa_keys[at]->findings.push_back(finding);
}

}  // namespace pkixkey::cli::inventory
