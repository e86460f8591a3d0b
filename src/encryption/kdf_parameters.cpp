#include "encryption/kdf_parameters.hpp"

#include <bit>
#include <utility>

#include "encryption/key_derivation.hpp"
#include "rules/sources.hpp"

namespace pkixkey::io {
namespace {

using codec::Node;

constexpr Rule too_many_iterations{"limit.iterations", Severity::error, OUR_LIMITS,
                                   "A key derivation has at most 10,000,000 iterations."};
constexpr Rule too_many_in_file{"limit.file-iterations", Severity::error, OUR_LIMITS,
                                "The key derivations of one file have at most 30,000,000 iterations together."};
constexpr Rule scrypt_too_large{"limit.scrypt", Severity::error, OUR_LIMITS,
                                "scrypt takes at most 256 MiB of memory, and a salt of at most 1024 octets."};

/// A positive INTEGER. One that is too large for any limit is cut down, so that a product of two cannot overflow.
std::uint64_t bounded_count(const Node& integer) noexcept {
    return static_cast<std::uint64_t>(std::min<std::int64_t>(integer.number().value_or(INT64_MAX), UINT32_MAX));
}

Bytes salt_of(const Node& parameters) {
    const ByteView salt = parameters[member::salt].contents();
    return {salt.begin(), salt.end()};
}

std::optional<Kdf> read_pbkdf2(const Node& parameters, Report& report) {
    const Node* prf = parameters.find(member::prf);
    const Digest* digest = Digest::with_oid(prf != nullptr ? oid_of(*prf) : &oid::id_hmacWithSHA1);
    if (prf != nullptr && digest == nullptr) report_unread_algorithm(*prf, report);
    const unsigned iterations = read_iterations(parameters[member::iterationCount], report);
    if (digest == nullptr || iterations == 0) return std::nullopt;
    return Kdf{[=](std::size_t size) { return digest->cost(iterations, size); },
               [=, salt = salt_of(parameters)](ByteView password, std::size_t size) {
                   return pbkdf2(*digest, password, salt, iterations, size);
               },
               digest->describe("PBKDF2", iterations)};
}

std::optional<Kdf> read_scrypt(const Node& parameters, Report& report) {
    // scrypt hashes its salt once for each 32 octets of its blocks, which outweighs the rest if N is small.
    constexpr std::uint64_t block_octets = 128, longest_salt = 1024, least_counted_n = 64;
    const Node &n = parameters[member::costParameter], &r = parameters[member::blockSize];
    const Node& salt = parameters[member::salt];
    const ScryptCosts costs{bounded_count(n), bounded_count(r),
                            bounded_count(parameters[member::parallelizationParameter])};
    const std::size_t most_octets = report.limit(&Limits::scrypt_octets);
    const unsigned most_iterations = report.limit(&Limits::pbkdf2_iterations);
    const std::uint64_t per_lane = std::max(costs.n, least_counted_n) * costs.r;
    if (costs.n * costs.r > most_octets / block_octets) {
        report(scrypt_too_large, n, "scrypt needs 128 * N * r octets, where N is {} and r is {}, but the limit is {}",
               n.describe_number(), r.describe_number(), most_octets);
    } else if (salt.size > longest_salt) {
        report(scrypt_too_large, salt, "the salt has {} octets, but the limit is {}", salt.size, longest_salt);
    } else if (per_lane * costs.p > most_iterations) {
        report(too_many_iterations, parameters, "scrypt's N * r * p counts as {} iterations, but the limit is {}",
               per_lane * costs.p, most_iterations);
    } else if (costs.n == 1 || !std::has_single_bit(costs.n) ||
               std::cmp_greater(std::bit_width(costs.n), 16 * costs.r)) {
        report(bad_encryption, n, "scrypt's N is {}, but must be a power of 2, above 1 and below 2^(16 * r)", costs.n);
    } else {
        return Kdf{[cost = per_lane * costs.p](std::size_t /*size*/) { return cost; },
                   [costs, octets = salt_of(parameters)](ByteView password, std::size_t size) {
                       return scrypt(costs, password, octets, size);
                   },
                   fmt::format("scrypt (N = {}, r = {}, p = {})", costs.n, costs.r, costs.p)};
    }
    return std::nullopt;
}

constexpr std::pair<const codec::Oid*, std::optional<Kdf> (*)(const Node&, Report&)> kdf_entries[] = {
    {&oid::id_PBKDF2, read_pbkdf2},
    {&oid::id_scrypt, read_scrypt},
};

}  // namespace

extern const RuleList kdf_rules{&bad_encryption, &too_many_iterations, &too_many_in_file, &scrypt_too_large};

std::optional<Kdf> read_kdf(const Node& identifier, Report& report) {
    for (const auto& [oid, read] : kdf_entries) {
        if (oid != oid_of(identifier)) continue;
        const Node& parameters = identifier[member::parameters];
        std::optional<Kdf> kdf = read(parameters, report);
        if (kdf) kdf->key_length = parameters.find(member::keyLength);
        return kdf;
    }
    report_unread_algorithm(identifier, report);
    return std::nullopt;
}

unsigned read_iterations(const Node& count, Report& report) {
    const unsigned most = report.limit(&Limits::pbkdf2_iterations);
    if (!count.is_positive()) {
        report(bad_encryption, count, "{} is {} but must be at least 1", count.name(), count.describe_number());
    } else if (bounded_count(count) > most) {
        report(too_many_iterations, count, "{} is {}, but the limit is {}", count.name(), count.describe_number(),
               most);
    } else {
        return static_cast<unsigned>(bounded_count(count));
    }
    return 0;
}

std::optional<Finding> check_file_iterations(std::uint64_t total, const Limits& limits) {
    const unsigned most = std::min(limits.file_iterations, Limits{}.file_iterations);
    if (total <= most) return std::nullopt;
    return fault(too_many_in_file,
                 "the key derivations of this file come to {} iterations or more, but the limit is {}; keep its keys "
                 "in several files",
                 total, most);
}

const codec::Oid* oid_of(const Node& identifier) noexcept {
    return codec::find_oid(identifier.child()->contents());
}

void report_unread_algorithm(const Node& identifier, Report& report) {
    report(not_covered_rule, identifier, "{} is {}, which pkixkey cannot run", identifier.name(),
           codec::describe_oid(identifier.child()->contents()));
}

const Node* first_unknown_oid(const Node& value) noexcept {
    if (value.kind() == codec::Kind::oid && value.type->set != nullptr && value.object() == nullptr) return &value;
    for (const Node& inner : value)
        if (const Node* unknown = first_unknown_oid(inner)) return unknown;
    return nullptr;
}

}  // namespace pkixkey::io
