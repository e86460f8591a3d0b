// The order of a conversion: open, repair, check, change, check again, write.
#include "pkixkey/convert.hpp"

#include "convert/job.hpp"
#include "io/issuer.hpp"
#include "io/labels.hpp"

namespace pkixkey {
namespace conversion {
namespace {

constexpr std::string_view other_curve_rule = "input.other-curve";

bool holds_secret(const Node& node) noexcept {
    for (const Node& child : node)
        if (holds_secret(child)) return true;
    return node.is_secret() || node.is(types::EncryptedPrivateKeyInfo);
}

bool is_signed(std::string_view type) noexcept {
    return find_type(type) != nullptr && is_signed_type(*find_type(type));
}

/// Checks the input, mended if that is asked for. If mending is not enough, the findings are those of the input itself.
io::Examination check_input(io::Opened& input, const Opening& opening, Job& job) {
    if (!job.changes.repair || !input.ok() || is_signed(input.type)) return io::examine(input, opening, job.options);
    // Opening has already undone the BER of an encrypted wrapper, or of a key that was lent its curve.
    if (job.note_ber(input.findings))
        std::erase_if(input.findings, [](const Finding& finding) { return finding.rule == ber_rule; });
    std::optional<SecretBytes> der = repair(input.type, input.der, job);
    if (!der) return io::examine(input, opening, job.options);
    io::Opened mended{.type = input.type, .findings = input.findings, .may_be_private = input.may_be_private};
    mended.replace(*std::move(der));
    io::Examination after = io::examine(mended, opening, job.options);
    if (after.ok) return after;
    io::Examination before = io::examine(input, opening, job.options);
    for (Finding& hidden : after.findings) {
        if (std::ranges::count(before.findings, hidden.rule, &Finding::rule) > 0) continue;
        hidden.message.insert(0, "after the repair, ");
        before.findings.push_back(std::move(hidden));
    }
    before.ok = false;
    return before;
}

/// The type whose DER is written, encrypted or stripped; empty for that of the input.
std::string_view target_of(Job& job) {
    const Changes& changes = job.changes;
    if (changes.password && !changes.to.empty() && find_type(changes.to) != &types::OneAsymmetricKey)
        job.refuse(fmt::format("only pkcs8 is written with a password, and {} is not", changes.to));
    if (changes.to == raw_point && changes.curve) job.refuse("a raw point has no curve whose form could change");
    if (changes.password) return "pkcs8";
    return changes.to == raw_point ? "spki" : changes.to == raw_signature ? "" : changes.to;
}

Value change(Value value, std::string_view target, Job& job) {
    const bool was_signed = is_signed(value.type_name());
    if (job.changes.password && !EcPrivateKey::from(value) && !Pkcs8::from(value))
        job.refuse(fmt::format("only a private key is written with a password, and this is {}", type_of(value)));
    if (!target.empty()) value = retype(value, target, job);
    // What was taken out of a signed object can be mended now.
    if (job.changes.repair && was_signed && !is_signed(value.type_name()))
        if (const auto der = repair(target, value.encode(), job))
            value = job.take(Value::decode(target, *der, job.lenient));
    return job.changes.curve || job.changes.point ? reform(value, job) : value;
}

Converted write(const Value& value, std::string_view type, Job& job) {
    const Node& node = Access::node(value);
    if (job.changes.password)
        return {std::string(io::encrypted_pkcs8),
                SecretBytes(job.take(encrypt_pkcs8(job.detach(type, node), *job.changes.password))), true};
    if (job.changes.to == raw_point)
        return {std::string(raw_point), SecretBytes(raw_point_of(Access::beside<PublicKey>(value, node), job))};
    if (job.changes.to == raw_signature) return {std::string(raw_signature), SecretBytes(raw_signature_of(value, job))};
    return {std::string(type), der_of(*node.type, node), holds_secret(node)};
}

Converted run(const Block& block, const Opening& opening, Job& job) {
    const std::string_view target = target_of(job);
    bool was_encrypted = false;
    const Opening watched{opening.type, [&] {
                              was_encrypted = true;
                              return opening.password ? opening.password() : std::nullopt;
                          }};
    io::Opened input = open(block, watched, job);
    job.options.issuer = job.lenient.issuer = io::signer_of(input, job.options.issuer);
    io::Examination found = check_input(input, opening, job);
    job.findings = std::move(found.findings);
    if (!found.ok) throw Stop();
    if (block.belongs_to_next) return {std::string(found.type)};

    const Value output = change(*found.tree, target, job);
    const std::string_view type = type_of(output);
    if (is_signed(output.type_name()) && job.changes.to != raw_signature) {
        if (job.changes.repair && !job.findings.empty()) job.notes.emplace_back("left a signed object as it is");
        // Even its BER stays, since that is what was signed.
        return {std::string(type), SecretBytes(input.der)};
    }
    job.note_ber(job.findings);
    job.check_output(output);
    Converted converted = write(output, type, job);
    converted.is_private |= found.may_hide_secrets;
    if (was_encrypted && converted.is_private && !job.changes.password)
        job.drop("the input is encrypted, but the output is not; --passout encrypts it");
    if (std::ranges::count(job.findings, other_curve_rule, &Finding::rule) > 0)
        job.drop("the EC parameters before the key are left out");
    if (job.has_errors()) throw Stop();
    return converted;
}

}  // namespace
}  // namespace conversion

// NOLINTNEXTLINE(bugprone-exception-escape): a Result is asked for its value only after it was tested.
Result<Converted> convert(const Block& block, const Changes& changes, const Opening& opening,
                          const Options& options) noexcept {
    conversion::Job job(changes, options);
    try {
        Converted converted = conversion::run(block, opening, job);
        converted.notes = std::move(job.notes);
        return {std::move(converted), std::move(job.findings)};
    } catch (const conversion::Stop&) {
        return Result<Converted>(std::move(job.findings));
    } catch (const std::bad_alloc&) {
        return Result<Converted>({});
    }
}

}  // namespace pkixkey
