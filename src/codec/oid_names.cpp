// Names for the OIDs in messages. An OID that is in no module gets a name here too, and nowhere else.
#include <fmt/core.h>
#include <openssl/crypto.h>
#include <openssl/objects.h>

#include "codec/schema.hpp"
#include "math/libcrypto.hpp"

namespace pkixkey::codec {
namespace {

/// The one well-known curve that neither the modules nor libcrypto 3.0 have a name for.
constexpr std::string_view frp256v1_oid = "1.2.250.1.223.101.256.1";

std::string_view name_in_libcrypto(ByteView contents) noexcept {
    // This fails once libcrypto has cleaned up at exit, when its tables are gone.
    if (OPENSSL_init_crypto(0, nullptr) != 1) return {};
    const math::ErrorQueueGuard guard;
    ASN1_OBJECT* object = ASN1_OBJECT_create(NID_undef, const_cast<std::uint8_t*>(contents.data()),
                                             static_cast<int>(contents.size()), nullptr, nullptr);
    const int number = OBJ_obj2nid(object);
    ASN1_OBJECT_free(object);
    const char* name = number != NID_undef ? OBJ_nid2ln(number) : nullptr;
    return name != nullptr ? name : "";
}

}  // namespace

std::string describe_oid(ByteView contents) {
    constexpr std::size_t longest_shown = 64;
    if (const Oid* oid = find_oid(contents)) return fmt::format("{} ({})", oid->name, oid->dotted);
    if (contents.size() > longest_shown) return fmt::format("an OID of {} octets", contents.size());
    const std::string numbers = dotted(contents);
    const std::string_view name = numbers == frp256v1_oid ? "FRP256v1" : name_in_libcrypto(contents);
    return name.empty() ? numbers : fmt::format("{} ({})", name, numbers);
}

}  // namespace pkixkey::codec
