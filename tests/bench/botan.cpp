#include <botan/ber_dec.h>
#include <botan/data_src.h>
#include <botan/ec_group.h>
#include <botan/pkcs8.h>
#include <botan/system_rng.h>
#include <botan/x509_key.h>

#include <memory>

#include "contest.hpp"

namespace {

using contest::Input;
using Key = std::unique_ptr<Botan::Public_Key>;

Key public_key(const Input& der) {
    return Key(Botan::X509::load_key(der));
}

bool accepts_signature(const Input& der) {
    Botan::BigInt r, s;
    Botan::BER_Decoder(der).start_cons(Botan::SEQUENCE).decode(r).decode(s).end_cons().verify_end();
    return r > 0 && s > 0;
}

}  // namespace

// Botan throws on what it refuses. It does not compare the two halves of an ECPrivateKey, so it has no such row.
void contest::enter_rows() {
    for (const char* row : {"p256", "p384", "p521", "compressed", "rsa", "spelled-out"})
        decoding(row, [](const Input& der) { return public_key(der) != nullptr; });
    decoding("signature", accepts_signature);
    first_sight([](const Input& der) { return Botan::EC_Group(der).verify_group(Botan::system_rng()); });
    encoding(public_key, [](const Key& key) { return Botan::X509::BER_encode(*key).size(); });
}

std::optional<Input> contest::read_spki(const Input& der) {
    Botan::DataSource_Memory source(der);
    const Key key(Botan::X509::load_key(source));
    return key != nullptr && source.end_of_data() ? std::optional(Botan::X509::BER_encode(*key)) : std::nullopt;
}

std::optional<Input> contest::read_pkcs8(const Input& der) {
    Botan::DataSource_Memory source(der);
    const std::unique_ptr<Botan::Private_Key> key = Botan::PKCS8::load_key(source);
    return source.end_of_data() && key->check_key(Botan::system_rng(), true)
               ? std::optional(Botan::X509::BER_encode(*key))
               : std::nullopt;
}
