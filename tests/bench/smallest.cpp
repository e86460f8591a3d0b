// A program that only decodes a public key, from its standard input. The benchmark gives its size.
#include <array>
#include <cstdio>
#include <pkixkey/public_key.hpp>

int main() {
    std::array<std::uint8_t, 8192> der{};
    const std::size_t size = std::fread(der.data(), 1, der.size(), stdin);
    return pkixkey::PublicKey::decode({der.data(), size}) ? 0 : 1;
}
