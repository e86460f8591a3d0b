// Apart from the other functions of its class, so that a static program that only decodes links none of those.
#include "pkixkey/public_key.hpp"
#include "values/decode.hpp"

namespace pkixkey {

Result<PublicKey> PublicKey::decode(ByteView der, const Options& options) noexcept {
    return values::decode<PublicKey>(types::SubjectPublicKeyInfo, der, options);
}

}  // namespace pkixkey
