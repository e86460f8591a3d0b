#include <pkixkey/pkixkey.hpp>

#include "contest.hpp"

namespace {

template <class T>
constexpr auto accepts = [](const contest::Input& der) { return static_cast<bool>(T::decode(der)); };

}  // namespace

void contest::enter_rows() {
    using namespace pkixkey;
    for (const char* row : {"p256", "p384", "p521", "compressed", "rsa", "ed25519", "k283", "spelled-out"})
        decoding(row, accepts<PublicKey>);
    decoding("signature", accepts<EcdsaSignature>);
    decoding("private", accepts<EcPrivateKey>);
    decoding("rsa-private", [](const Input& der) { return static_cast<bool>(Value::decode("rsa-private-key", der)); });
    decoding("root", accepts<Certificate>);
    first_sight(accepts<EcParameters>);
    encoding([](const Input& der) { return *PublicKey::decode(der); },
             [](const PublicKey& key) { return key.encode().size(); });

    const auto in_threads = [](benchmark::State& state) { run(state, inputs("p256"), accepts<PublicKey>); };
    benchmark::RegisterBenchmark("scaling", in_threads)->UseRealTime()->Threads(1)->Threads(2);
}

std::optional<contest::Input> contest::read_spki(const Input& der) {
    return pkixkey::PublicKey::decode(der)->encode();
}

std::optional<contest::Input> contest::read_pkcs8(const Input& der) {
    return pkixkey::PrivateKey::decode(der)->public_key()->encode();
}
