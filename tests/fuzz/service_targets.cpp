// The targets for what a service uses: the C library, and blocklists of each kind.
#include "codec/schema.hpp"
#include "core/octets.hpp"
#include "fuzz/encrypted.hpp"
#include "fuzz/properties.hpp"
#include "fuzz/targets.hpp"
#include "pkixkey/identity.hpp"
#include "pkixkey/pkixkey.h"
#include "pkixkey/policy.hpp"
#include "support/temporary_file.hpp"

namespace pkixkey::test {
namespace {

using Verdicts = std::unique_ptr<pkixkey_verdicts, decltype(&pkixkey_verdicts_free)>;

const Block& listed_key() {
    static const Block key{
        .bytes = SecretBytes(fuzz::generate("spki", 0, {.allowed_algorithms = {"rsaEncryption"}}).value())};
    return key;
}

std::string listed_digest() {
    return KeyIdentity::of(*check(listed_key()).result)->sha256();
}

}  // namespace

void run_c_library(ByteView input) {
    std::vector<Verdict> expected;
    Reader reader(input, fuzzing_limits);
    reader.set_password([] { return std::optional<SecretBytes>(); });
    while (const std::optional<Block> block = reader.next()) {
        expected.push_back(check(*block, {}, {.limits = fuzzing_limits}));
        // The C library has no lower limits, and would take long.
        const auto is_limit = [](const Finding& finding) { return finding.rule.starts_with("limit."); };
        if (std::ranges::any_of(expected.back().result.findings(), is_limit)) return;
    }
    static const pkixkey_policy* const policy = pkixkey_policy_default();
    const Verdicts checked(pkixkey_check(policy, input.data(), input.size(), nullptr, nullptr, 0),
                           pkixkey_verdicts_free);
    expect(pkixkey_verdicts_at(checked.get(), expected.size()) == nullptr, "C finds no more objects than C++");
    for (std::size_t at = 0; at < expected.size(); ++at) {
        const pkixkey_verdict* verdict = pkixkey_verdicts_at(checked.get(), at);
        const Result<Value>& result = expected[at].result;
        const char* type = pkixkey_verdict_type(verdict);
        expect(verdict != nullptr && (pkixkey_verdict_ok(verdict) != 0) == static_cast<bool>(result) &&
                   (type != nullptr ? type : "") == expected[at].type,
               "C gives the verdict of C++", result.findings());
        std::size_t size = 0;
        const unsigned char* der = pkixkey_verdict_bytes(verdict, &size);
        expect(result ? codec::same({der, size}, result->encode()) : size == 0, "C gives the DER of just what passes");
        const Verdicts written(pkixkey_convert(verdict, "spki", PKIXKEY_CONVERT_PEM | PKIXKEY_CONVERT_REPAIR),
                               pkixkey_verdicts_free);
        const pkixkey_verdict* outcome = pkixkey_verdicts_at(written.get(), 0);
        expect(pkixkey_verdict_ok(outcome) != 0 || pkixkey_verdict_finding(outcome, 0) != nullptr,
               "a refusal has a finding");
    }
}

Bytes new_blocklist(fuzz::Random& random) {
    constexpr std::size_t record_octets = 16;
    if (random.one_in(2)) {
        const std::string text = "# leaked\r\n" + hex(random.bytes(10), "") + "\n" + listed_digest() + " # ours\n";
        return {text.begin(), text.end()};
    }
    Bytes records;
    for (std::size_t count = random.between(1, 600), index = 0; index < count; ++index) {
        Bytes record = random.bytes(record_octets);
        record[0] = static_cast<std::uint8_t>(index * 0x10000 / count >> 8);
        record[1] = static_cast<std::uint8_t>(index * 0x10000 / count);
        records.insert(records.end(), record.begin(), record.end());
    }
    return records;
}

void run_blocklist(ByteView input) {
    static const std::string line = '\n' + listed_digest() + ' ';
    const TemporaryFile file(as_text(input));
    const Result<Policy> policy = Policy::from_parts({.blocklist = {file.path}});
    expect(policy || mentions(policy.findings(), "input.policy"), "a list that is not taken is a mistake",
           policy.findings());
    if (!policy) return;
    const Verdict verdict = policy->check(listed_key());
    expect(verdict.result || mentions(verdict.result.findings(), "profile.blocked-key"), "a list can only block a key",
           verdict.result.findings());
    if (as_text(input).find(line) != std::string_view::npos && input[0] == '#' && input.size() % 16 != 0)
        expect(!verdict.result, "a key on a line of the list is blocked");
}

}  // namespace pkixkey::test
