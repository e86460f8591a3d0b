// What a check gave, in a form that a test can compare in one line.
#pragma once

#include "pkixkey/public_key.hpp"
#include "rules/samples.hpp"

namespace samples {

struct Outcome {
    bool ok = false;
    std::vector<pkixkey::Finding> findings = {};

    /// The ids of all findings, or of the errors, in order and with spaces between them.
    std::string rules() const;
    std::string errors() const;
    /// The first finding of a rule.
    const pkixkey::Finding* find(std::string_view rule) const;
    /// "rule at offset, path" for the first error.
    std::string place() const;
};

template <class T>
Outcome outcome(const pkixkey::Result<T>& result) {
    return {static_cast<bool>(result), {result.findings().begin(), result.findings().end()}};
}

Outcome run(std::string_view type, const Bytes& input, const pkixkey::Options& options = {});
/// Checks the input against the SubjectPublicKeyInfo of its issuer.
Outcome run_under(const Bytes& issuer, std::string_view type, const Bytes& input, pkixkey::Options options = {});
/// The hex of what an input that passes encodes to.
std::string encoded_again(std::string_view type, const Bytes& input, const pkixkey::Options& options = {});

}  // namespace samples
