// COSE keys, as WebAuthn stores them: RFC 9052 7, RFC 9053 7, RFC 8230 4 and RFC 8812.
#include <map>

#include "core/failure.hpp"
#include "formats/cose/cbor.hpp"
#include "formats/editing/level.hpp"
#include "formats/key_numbers.hpp"

namespace pkixkey::io {
namespace {

using CborKind = CborItem::Kind;

constexpr Rule cose_rule{
    "input.cose", Severity::error, "RFC 9052 7; RFC 9053 7; RFC 8230 4",
    "A COSE key has the parameters of its type, each once and of the right size, and its alg fits it."};

constexpr int kty_label = 1, kid_label = 2, alg_label = 3, key_ops_label = 4, crv_label = -1;
constexpr int okp = 1, ec2 = 2, rsa = 3, symmetric = 4, last_type = 7;

struct CoseParameter {
    int label;
    std::string_view name;
    Number number;
};

constexpr CoseParameter okp_public[] = {{-2, "x", Number::public_key}};
constexpr CoseParameter ec2_public[] = {{-2, "x", Number::x}, {-3, "y", Number::y}};
constexpr CoseParameter curve_private[] = {{-4, "d", Number::private_key}};
constexpr CoseParameter rsa_public[] = {{-1, "n", Number::n}, {-2, "e", Number::e}};
constexpr CoseParameter rsa_private[] = {{-3, "d", Number::d},   {-4, "p", Number::p},   {-5, "q", Number::q},
                                         {-6, "dP", Number::dp}, {-7, "dQ", Number::dq}, {-8, "qInv", Number::qi}};

struct CoseType {
    int kty, crv;
    std::string_view key_type;
    std::span<const CoseParameter> public_parameters, private_parameters;
};

constexpr CoseType cose_types[] = {
    {ec2, 1, "P-256", ec2_public, curve_private}, {ec2, 2, "P-384", ec2_public, curve_private},
    {ec2, 3, "P-521", ec2_public, curve_private}, {okp, 4, "X25519", okp_public, curve_private},
    {okp, 5, "X448", okp_public, curve_private},  {okp, 6, "Ed25519", okp_public, curve_private},
    {okp, 7, "Ed448", okp_public, curve_private}, {ec2, 8, "secp256k1", ec2_public, curve_private},
    {rsa, 0, "RSA", rsa_public, rsa_private},
};

/// A range of algorithms, and the start of the names of the key types that they take. Any other contradicts nothing.
struct CoseAlgorithms {
    int first, last;
    std::array<std::string_view, 2> key_types;
};

constexpr CoseAlgorithms cose_algorithms[] = {
    {-7, -7, {"P-", "secp"}}, {-36, -35, {"P-", "secp"}}, {-47, -47, {"secp256k1"}}, {-8, -8, {"Ed"}},
    {-34, -25, {"P-", "X"}},  {-42, -37, {"RSA"}},        {-259, -257, {"RSA"}},     {-65535, -65535, {"RSA"}},
    {-9, -9, {"P-256"}},      {-51, -51, {"P-384"}},      {-52, -52, {"P-521"}},     {-19, -19, {"Ed25519"}},
    {-53, -53, {"Ed448"}},    {-6, -3, {"symmetric"}},    {1, 7, {"symmetric"}},
};

/// A map of a few parameters with small labels, among them a kty and a number. It may be cut short within that number.
bool starts_like_cose_key(ByteView rest) noexcept {
    constexpr std::uint64_t most_parameters = 14, shortest_number = 28, longest_number = 2048;
    constexpr int lowest_label = -12, highest_label = 5;
    const std::optional<CborItem> map = take_cbor_head(rest);
    if (!map || map->kind != CborKind::map || map->argument > most_parameters) return false;
    bool has_type = false, has_number = false;
    for (std::uint64_t left = map->argument; left > 0 && !(has_type && has_number); --left) {
        const int label = take_cbor(rest).value_or(CborItem{CborKind::text}).integer().value_or(0);
        ByteView at_value = rest;
        const std::optional<CborItem> head = take_cbor_head(at_value);
        if (label == 0 || label < lowest_label || label > highest_label || !head) return false;
        const int type = head->integer().value_or(0);
        has_type |= label == kty_label && type >= okp && type <= last_type && type != symmetric;
        has_number |= label < 0 && label >= -4 && head->kind == CborKind::bytes && head->argument >= shortest_number &&
                      head->argument <= longest_number;
        if (!take_cbor(rest)) break;
    }
    return has_type && has_number && map->argument >= 3;
}

bool is_whole_cbor(ByteView octets) noexcept {
    return take_cbor(octets).has_value();
}

class CoseReader {
public:
    explicit CoseReader(ByteView rest) {
        const std::optional<CborItem> map = take_cbor(rest);
        if (!map || map->kind != CborKind::map)
            refuse("the COSE key is cut off, or is no map of CBOR with definite lengths");
        if (!rest.empty()) refuse(fmt::format("{} octets follow the end of the COSE key", rest.size()));
        for (ByteView pairs = map->contents; !pairs.empty();) {
            const std::optional<int> label = take_cbor(pairs).value_or(CborItem()).integer();
            const CborItem value = take_cbor(pairs).value_or(CborItem());
            if (label && !parameters_.emplace(*label, value).second)
                refuse(fmt::format("the label {} is given twice, and programs differ on which one counts", *label));
        }
    }

    Translation read(const Options& options) {
        const CoseType& type = cose_type();
        const KeyType& key_type = *key_type_named(type.key_type);
        check_algorithm(type.key_type);
        KeyNumbers key = key_type.blank();
        const bool is_private = std::ranges::any_of(
            type.private_parameters, [&](const CoseParameter& each) { return parameters_.contains(each.label); });
        // A private key on a curve may leave its public key out.
        const bool has_public = !is_private || type.kty == rsa || parameters_.contains(type.public_parameters[0].label);
        if (has_public) add_public(type, key_type, key);
        for (const CoseParameter& parameter : is_private ? type.private_parameters : std::span<const CoseParameter>())
            key.add(parameter.number, number(parameter, key_type.private_octets));
        constexpr int further_primes = -9;
        if (type.kty == rsa && parameters_.contains(further_primes))
            throw Failure(not_covered_rule,
                          "this COSE key has more than two primes, which pkixkey does not read in COSE; export it as "
                          "PKCS #8 or as a JWK");
        Translation result = has_public ? translate_numbers(key, faults_, options) : translate_secret(key, options);
        if (parameters_.contains(kid_label) || parameters_.contains(alg_label) || parameters_.contains(key_ops_label))
            result.left_out = "only the key is written, without any kid, alg or key_ops of the COSE key";
        return result;
    }

    /// The same map, with the numbers of a sound key in place of its own.
    SecretBytes with_numbers(ByteView written, const KeyNumbers& key) const {
        const CoseType& type = cose_type();
        std::vector<Edit> edits;
        for (const auto parameters : {type.public_parameters, type.private_parameters})
            for (const CoseParameter& parameter : parameters) {
                const auto old = parameters_.find(parameter.label);
                if (old != parameters_.end() && old->second.kind == CborKind::bytes && key.has(parameter.number))
                    edits.push_back(edit_of(written, old->second, key[parameter.number]));
            }
        std::ranges::sort(edits, {}, [](const Edit& edit) { return edit.range.begin; });
        return with_edits(written, edits);
    }

private:
    [[noreturn]] static void refuse(const std::string& message) { throw Failure(cose_rule, message); }

    static Edit edit_of(ByteView written, const CborItem& old, ByteView number) {
        const auto offset = static_cast<Offset>(old.contents.data() - written.data());
        return {{offset - old.head_size, offset + old.contents.size()},
                concatenated({cbor_bytes_head(number.size()), number})};
    }

    Translation translate_secret(const KeyNumbers& key, const Options& options) const {
        if (!faults_.empty()) refuse(faults_[0].finding.message);
        return {&types::OneAsymmetricKey,
                SecretBytes(codec::encode(types::OneAsymmetricKey, package_draft(key, profile_data(options.profile))))};
    }

    std::optional<int> integer(int label) const {
        const auto found = parameters_.find(label);
        return found != parameters_.end() ? found->second.integer() : std::nullopt;
    }

    const CoseType& cose_type() const {
        const int kty = integer(kty_label).value_or(0), crv = kty == rsa ? 0 : integer(crv_label).value_or(0);
        for (const CoseType& type : cose_types) {
            if (type.crv != crv || (kty != type.kty && (crv == 0 || kty > rsa))) continue;
            if (kty != type.kty)
                refuse(fmt::format("the kty is {}, but a key on {} has the kty {}", kty, type.key_type, type.kty));
            return type;
        }
        throw Failure(not_covered_rule, fmt::format("this COSE key has the kty {} and the crv {}, but pkixkey reads "
                                                    "RSA and the curves 1 to 8; export it as PEM",
                                                    kty, crv));
    }

    void check_algorithm(std::string_view key_type) const {
        const int algorithm = integer(alg_label).value_or(0);
        const auto takes_key = [&](std::string_view start) { return !start.empty() && key_type.starts_with(start); };
        for (const auto& [first, last, key_types] : cose_algorithms)
            if (algorithm >= first && algorithm <= last && std::ranges::none_of(key_types, takes_key))
                refuse(fmt::format("the alg is {}, which takes no key of the type {}", algorithm, key_type));
    }

    void add_public(const CoseType& type, const KeyType& key_type, KeyNumbers& key) {
        constexpr std::uint64_t cbor_false = 20, cbor_true = 21;
        const auto y = parameters_.find(ec2_public[1].label);
        // In place of y, an EC key may have its lowest bit.
        if (type.kty == ec2 && y != parameters_.end() && y->second.kind == CborKind::simple &&
            (y->second.argument == cbor_false || y->second.argument == cbor_true)) {
            const std::array<std::uint8_t, 1> form{static_cast<std::uint8_t>(y->second.argument == cbor_true ? 3 : 2)};
            key.add(Number::public_key, concatenated({form, number(ec2_public[0], key_type.octets)}));
            return;
        }
        for (const CoseParameter& parameter : type.public_parameters)
            key.add(parameter.number, number(parameter, key_type.octets));
    }

    /// `width` is 0 for an integer without zeros in front.
    SecretBytes number(const CoseParameter& parameter, std::size_t width) {
        const auto found = parameters_.find(parameter.label);
        if (found == parameters_.end() || found->second.kind != CborKind::bytes || found->second.contents.empty())
            refuse(fmt::format("the COSE key needs a byte string for {}, with the label {}", parameter.name,
                               parameter.label));
        const ByteView written = found->second.contents;
        SecretBytes right = at_width(written, width);
        if (written.size() == right.size() && (width == 0 || right.size() == width)) return SecretBytes(written);
        Finding finding = fault(cose_rule, "{} has {} octets, but must have {}", parameter.name, written.size(),
                                width == 0 ? right.size() : width);
        // The key of an Edwards or Montgomery curve is no number, so no zero can be added to it.
        if (width != 0 && (integer(kty_label) == okp || right.size() != width)) refuse(finding.message);
        faults_.push_back({std::move(finding), fmt::format("wrote {} in {} octets instead of {}", parameter.name,
                                                           right.size(), written.size())});
        return right;
    }

    std::map<int, CborItem> parameters_;
    std::vector<NumberFault> faults_;
};

std::optional<Rewriting> rewrite_cose(ByteView written, const Value& value) {
    const std::optional<KeyNumbers> key = numbers_of_value(value);
    return key ? std::optional(Rewriting{CoseReader(written).with_numbers(written, *key)}) : std::nullopt;
}

}  // namespace

extern const RuleList cose_rules{&cose_rule};
extern constexpr Notation cose_notation{
    .name = "cose",
    .starts = starts_like_cose_key,
    .is_whole = is_whole_cbor,
    .translate = [](ByteView octets, const Options& options) { return CoseReader(octets).read(options); },
    .is_text = true,
    .rewrite = rewrite_cose,
};

}  // namespace pkixkey::io
