// An embedder's program. It uses each installed library and header, and prints "prime256v1 256".
#include <iostream>
#include <pkixkey/fuzz.hpp>
#include <pkixkey/openssl.hpp>
#include <pkixkey/pkixkey.hpp>

int main() {  // NOLINT(bugprone-exception-escape)
    if (!pkixkey::PublicKey::decode(pkixkey::fuzz::generate("spki", 1).value())) return 1;
    const auto curve = pkixkey::EcParameters::from_parts(pkixkey::NamedCurve{"P-256"});
    const auto key =
        pkixkey::PublicKey::from_parts(pkixkey::EcKey{.parameters = curve->parts(), .point = curve->numbers().base});
    std::cout << key->ec_parameters()->name() << ' ' << EVP_PKEY_get_bits(pkixkey::to_openssl(*key)->get()) << '\n';
}
