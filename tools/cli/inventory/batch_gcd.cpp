// Let P be the product of all moduli, and S the sum of every P / n. Modulo one n, all terms of S but its own vanish, so
// n shares a factor with another modulus if and only if it shares one with S. A tree of products gives P and S. The way
// down is Bernstein's scaled remainder tree: each node holds the fraction (S / its product) mod 1, and a child gets its
// own by a multiplication with the product of its sibling.
#include "inventory/batch_gcd.hpp"

#include <gmpxx.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <memory>

namespace pkixkey::cli::inventory {
namespace {

/// Each level of the tree loses at most one bit of a fraction, and adds one to the error of its last.
constexpr mp_bitcnt_t guard_bits = 96;

void* allocate_for_gmp(std::size_t size) {
    void* block = std::malloc(size);
    if (block != nullptr) return block;
    std::fputs("pkixkey: out of memory in the search for shared primes\n", stderr);
    std::_Exit(2);
}

/// A common factor is a private key.
void free_for_gmp(void* block, std::size_t size) {
    wipe({static_cast<std::uint8_t*>(block), size});
    std::free(block);
}

void* reallocate_for_gmp(void* block, std::size_t old_size, std::size_t new_size) {
    void* moved = std::memcpy(allocate_for_gmp(new_size), block, std::min(old_size, new_size));
    free_for_gmp(block, old_size);
    return moved;
}

mp_bitcnt_t bits_of(const mpz_class& number) noexcept {
    return mpz_sizeinbase(number.get_mpz_t(), 2);
}

struct Product {
    mpz_class value;
    std::unique_ptr<Product> left = {}, right = {};
    /// Of a leaf.
    std::size_t position = 0;
};

/// Sets `sum` to the S of these moduli, of which the first has the position `first`.
std::unique_ptr<Product> multiply_up(std::span<const ByteView> moduli, std::size_t first, mpz_class& sum) {
    auto node = std::make_unique<Product>();
    if (moduli.size() == 1) {
        mpz_import(node->value.get_mpz_t(), moduli[0].size(), 1, 1, 0, 0, moduli[0].data());
        node->position = first;
        sum = 1;
        return node;
    }
    const std::size_t half = moduli.size() / 2;
    mpz_class right_sum;
    node->left = multiply_up(moduli.first(half), first, sum);
    node->right = multiply_up(moduli.subspan(half), first + half, right_sum);
    sum = sum * node->right->value + right_sum * node->left->value;
    node->value = node->left->value * node->right->value;
    return node;
}

/// A number from 0 to below 1: `digits` / 2^`bits`.
struct Fraction {
    mpz_class digits;
    mp_bitcnt_t bits = 0;

    /// The fractional part of the product, without the digits that are no longer exact.
    Fraction times(const mpz_class& factor) const {
        mpz_class product = digits * factor;
        mpz_fdiv_r_2exp(product.get_mpz_t(), product.get_mpz_t(), bits);
        return {product >> bits_of(factor), bits - bits_of(factor)};
    }
};

void divide_down(std::unique_ptr<Product> node, Fraction fraction, std::vector<std::size_t>& found) {
    if (node->left == nullptr) {
        const mpz_class twice_remainder = (fraction.digits * node->value) >> (fraction.bits - 1);
        if (gcd((twice_remainder + 1) >> 1, node->value) != 1) found.push_back(node->position);
        return;
    }
    Fraction left = fraction.times(node->right->value), right = fraction.times(node->left->value);
    fraction = {};
    divide_down(std::move(node->left), std::move(left), found);
    divide_down(std::move(node->right), std::move(right), found);
}

}  // namespace

std::vector<std::size_t> moduli_with_shared_factor(std::span<const ByteView> moduli) {
    std::vector<std::size_t> found;
    if (moduli.size() < 2) return found;
    mp_set_memory_functions(allocate_for_gmp, reallocate_for_gmp, free_for_gmp);
    Fraction whole;
    std::unique_ptr<Product> root = multiply_up(moduli, 0, whole.digits);
    whole.bits = bits_of(root->value) + guard_bits;
    whole.digits = ((whole.digits % root->value) << whole.bits) / root->value;
    divide_down(std::move(root), std::move(whole), found);
    return found;
}

}  // namespace pkixkey::cli::inventory
