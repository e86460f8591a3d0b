#include "rules/known_secrets.hpp"

#include <atomic>

#include "core/lasting.hpp"
#include "math/small_multiples.hpp"
#include "rules/ec/named_curves.hpp"
#include "rules/key_identity.hpp"
#include "rules/listed_number.hpp"
#include "rules/sources.hpp"

namespace pkixkey {
namespace {

using codec::Node;

constexpr Rule published_key{"private.published", Severity::error, "RFC 9500",
                             "With --thorough, the key is none of the test keys whose private halves RFC 9500 prints."};
constexpr Rule small_scalar{
    "private.small-scalar", Severity::error, CABF_TLS("6.1.1.3"),
    "With --thorough, a key on a named prime curve has a scalar that is not within 2^16 of 0 or "
    "of the order."};

/// Each key of RFC 9500 section 2, with the SHA-256 of its listed_number_of().
constexpr std::pair<std::string_view, std::string_view> test_keys[] = {
    {"testDLP1024", "b9eb52b18b142ff06910002e03fd0534e42787a62472562c44e65c4312cd1659"},
    {"testDLP2048", "9ac2c76752da88e33b12583d715cd3176936ea6f7beb2813eb3698ee66db4cc9"},
    {"testDLP4096", "28b1ccdd159c44105f2d3b8c4932bcdfef48bce7c36c09be84e5d81f51988963"},
    {"testECCP256", "336ab2ef332415f3ec691a96a4dfd2f4c75493619282d39445eafb4478f51087"},
    {"testECCP384", "f37f4a83bbce8e3e8118ca38541b3904d8c4b8a53012b2c28080ce398008a0c9"},
    {"testECCP521", "95ebd9e88bd04c3238d9593c875af83bae889e6b298a0051c4e5d8104e3cd34a"},
    {"testRSA1024", "33d5b04ff73a985edb0f91900a927b90d7e22764ef4977dc42c1531799460fc5"},
    {"testRSA2048", "d5246bc377541fb76508de53d527eb973a81b755144ab531a6a0b7b4af0e7088"},
    {"testRSA4096", "718d4d86179831caf9ff705a08a587e33797bd534b8cbb112c641b1a9964a052"},
};

/// The table of a curve is made at its first use, published without a lock, and kept for good.
const math::SmallMultiples& small_multiples_of(const Domain& domain) {
    using Slots = std::vector<std::atomic<const math::SmallMultiples*>>;
    static Lasting<Slots> tables{Slots(codec::named_curves.size())};
    auto& slot = tables.value[static_cast<std::size_t>(domain.named - &codec::named_curves[0])];
    const math::SmallMultiples* known = slot.load(std::memory_order_acquire);
    if (known != nullptr) return *known;
    auto made = std::make_unique<const math::SmallMultiples>(*group_of(*domain.named));
    return slot.compare_exchange_strong(known, made.get()) ? *made.release() : *known;
}

bool has_small_scalar(ByteView x, const Facts& facts) {
    return facts.domain.named != nullptr && !facts.domain.named->p.empty() && small_multiples_of(facts.domain).has(x);
}

void check_number(ByteView number, const Facts& facts, const Node& at, Report& report) {
    const std::string digest = hex_of(digest_of_key(number));
    for (const auto& [name, listed] : test_keys)
        if (digest == listed)
            return report(published_key, at,
                          "this is the test key {}, whose private key anyone can read; make a new key", name);
    if (has_small_scalar(number, facts))
        report(small_scalar, at,
               "the scalar of this key is within 2^16 of 0 or of the order, so anyone can find it; make a new key");
}

/// The modulus or the point that a bare or private key states. The rules have held it against the secret.
std::optional<ByteView> stated_number(const Node& node, const Facts& facts) noexcept {
    if (node.is(types::RSAPublicKey) || node.is(types::RSAPrivateKey)) return node[member::modulus].magnitude();
    if (node.is(types::OneAsymmetricKey)) {
        const Node* inner = node[member::privateKey].child();
        return inner != nullptr ? stated_number(*inner, facts) : std::nullopt;
    }
    const Node* point = node.is(types::ECPrivateKey) ? node.find(member::publicKey) : nullptr;
    return point != nullptr && facts.domain ? std::optional(listed_number_of(point->contents(), facts)) : std::nullopt;
}

ByteView number_in(const Facts& facts) noexcept {
    const Node& bits = (*facts.key)[member::subjectPublicKey];
    if (const Node* inner = bits.child(); inner != nullptr && !facts.domain)
        return inner->kind() == codec::Kind::integer ? inner->magnitude() : (*inner)[member::modulus].magnitude();
    return listed_number_of(bits.contents(), facts);
}

}  // namespace

extern const RuleList known_secret_rules{&published_key, &small_scalar};

void check_known_secret(const Node& object, const Facts& facts, Report& report) {
    if (report.errors() > 0 || facts.form_only || !(facts.domain || is_rsa_key(facts) || is_group_key(facts))) return;
    if (facts.key != nullptr) return check_number(number_in(facts), facts, *facts.key, report);
    // The whole private key answers for its parts.
    if (!implies_public_key(object, facts) || (report.is_private && object.parent != nullptr)) return;
    if (const std::optional<ByteView> number = stated_number(object, facts))
        return check_number(*number, facts, object, report);
    if (const std::optional<Value> key = implied_public_key(object, facts, report))
        check_number(number_in(detail::Access::facts(*key)), detail::Access::facts(*key), object, report);
}

}  // namespace pkixkey
