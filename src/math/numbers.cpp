#include "math/numbers.hpp"

#include "math/big_number.hpp"
#include "math/limbs.hpp"

namespace pkixkey::math {

Bytes padded(ByteView number, std::size_t size) {
    number = trimmed(number);
    Bytes result(size);
    std::copy_backward(number.begin(), number.end(), result.end());
    return result;
}

Bytes from_unsigned(std::uint64_t number) {
    const Limbs<1> limbs{number};
    return to_octets(limbs, (significant_bits(limbs) + 7) / 8);
}

Bytes add(ByteView left, ByteView right) {
    const ErrorQueueGuard guard;
    BigNumber sum;
    require(BN_add(sum, BigNumber(left), BigNumber(right)) == 1);
    return sum.octets();
}

Bytes subtract(ByteView left, ByteView right) {
    const ErrorQueueGuard guard;
    BigNumber difference;
    require(BN_sub(difference, BigNumber(left), BigNumber(right)) == 1);
    return difference.octets();
}

Bytes multiply(ByteView left, ByteView right) {
    const ErrorQueueGuard guard;
    BigNumber product;
    require(BN_mul(product, BigNumber(left), BigNumber(right), Scratch()) == 1);
    return product.octets();
}

Bytes quotient(ByteView number, ByteView divisor) {
    const ErrorQueueGuard guard;
    BigNumber result;
    require(BN_div(result, nullptr, BigNumber(number), BigNumber(divisor), Scratch()) == 1);
    return result.octets();
}

Bytes remainder(ByteView number, ByteView divisor) {
    const ErrorQueueGuard guard;
    BigNumber result;
    require(BN_div(nullptr, result, BigNumber(number), BigNumber(divisor), Scratch()) == 1);
    return result.octets();
}

Bytes power(ByteView base, ByteView exponent, ByteView modulus) {
    const ErrorQueueGuard guard;
    BigNumber result;
    require(BN_mod_exp(result, BigNumber(base), BigNumber(exponent), BigNumber(modulus), Scratch()) == 1);
    return result.octets();
}

Bytes inverse(ByteView number, ByteView modulus) {
    const ErrorQueueGuard guard;
    BigNumber result;
    required(BN_mod_inverse(result, BigNumber(number), BigNumber(modulus), Scratch()));
    return result.octets();
}

Bytes square_root(ByteView number) {
    if (trimmed(number).empty()) return {};
    const ErrorQueueGuard guard;
    return BigNumber(number).square_root().octets();
}

bool is_square_modulo(ByteView number, ByteView prime) {
    const ErrorQueueGuard guard;
    const int symbol = BN_kronecker(BigNumber(number), BigNumber(prime), Scratch());
    require(symbol != -2);
    return symbol == 1;
}

}  // namespace pkixkey::math
