"""Tests the numbers of a user's curve, so that a mistyped one stops the build.

The library puts every curve through its whole domain test at first use. This is the part of it that any changed digit
fails, done where the error can have a file and a line.
"""
from itertools import count
from math import gcd, isqrt
from typing import Any

from lexer import SchemaError
from syntax import Token

Domain = dict[str, Any]
Point = tuple[int, int] | None
SMALL_PRIMES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37)
LARGEST_FIELD_BITS = 661  # as in src/math/curve.hpp
# Without a base point, the order is tried on the points with these x. About half of them are on the curve.
TRIAL_XS = range(2, 42)


def check_form(at: Token, domain: Domain) -> None:
    field = domain["field"]
    exponents = field.get("polynomial", [field.get("normal", 1), 1])
    if len(exponents) not in (2, 4) or not all(0 < exponent < 2 ** 16 for exponent in exponents):
        raise SchemaError(at, "a polynomial is { m, k } or { m, k1, k2, k3 }, and every exponent is positive")
    if domain["cofactor"] < 1:
        raise SchemaError(at, "the cofactor must be positive")


def is_prime(number: int) -> bool:
    if number in SMALL_PRIMES or number < 2 or number % 2 == 0:
        return number in SMALL_PRIMES
    twos = ((number - 1) & (1 - number)).bit_length() - 1
    odd = (number - 1) >> twos
    powers = (pow(base, odd, number) for base in SMALL_PRIMES)
    return all(power == 1 or any(pow(power, 1 << step, number) == number - 1 for step in range(twos))
               for power in powers)


class PrimeCurve:
    def __init__(self, p: int, a: int, b: int) -> None:
        self.size, self.a, self.b = p, a, b

    def fault(self) -> str:
        if self.size < 5 or not is_prime(self.size):
            return "its p is not a prime above 3"
        return "" if (4 * self.a ** 3 + 27 * self.b ** 2) % self.size else "its a and b make it singular"

    def right_side(self, x: int) -> int:
        return (x ** 3 + self.a * x + self.b) % self.size

    def holds(self, x: int, y: int) -> bool:
        return y * y % self.size == self.right_side(x)

    def add(self, left: Point, right: Point, a: int) -> Point:
        if left is None or right is None:
            return left or right
        (x1, y1), (x2, y2), p = left, right, self.size
        if x1 == x2 and (y1 + y2) % p == 0:
            return None
        slope = (3 * x1 * x1 + a) * pow(2 * y1, -1, p) if x1 == x2 else (y2 - y1) * pow(x2 - x1, -1, p)
        x = (slope * slope - x1 - x2) % p
        return x, (slope * (x1 - x) - y1) % p

    def annuls(self, factor: int, x: int) -> bool:
        """Whether factor times the point with this x is zero. Scaling the curve by y spares the square root."""
        p, square = self.size, self.right_side(x)
        total: Point = None
        for bit in f"{factor:b}":
            total = self.add(total, total, self.a * square * square)
            if bit == "1":
                total = self.add(total, (x * square % p, square * square % p), self.a * square * square)
        return total is None


class BinaryCurve:
    """Elements are polynomials over GF(2), as the bits of a number."""

    def __init__(self, field: Domain, a: int, b: int) -> None:
        self.m, *self.exponents = field.get("polynomial", [field.get("normal")])
        self.size = 1 << self.m
        self.basis = [] if self.exponents else gauss_periods(self.m)
        if self.basis:
            self.modulus = (1 << max(self.basis).bit_length()) - 1
        else:
            self.modulus = self.size | sum(1 << exponent for exponent in {0, *self.exponents})
        self.a, self.b = self.element(a), self.element(b)

    def element(self, bits: int) -> int:
        if not self.basis:
            return bits
        return self.times(1, sum(period for index, period in enumerate(self.basis) if bits >> self.m - 1 - index & 1))

    def times(self, left: int, right: int) -> int:
        product, degree = 0, self.modulus.bit_length()
        for bit in f"{left:b}":
            product = product << 1 ^ (right if bit == "1" else 0)
        while (excess := product.bit_length() - degree) >= 0:
            product ^= self.modulus << excess
        return product

    def square(self, value: int) -> int:
        return self.times(value, value)

    def fault(self) -> str:
        if not self.exponents and not self.basis:
            return "a field of its size has no Gaussian normal basis"
        if sorted({*self.exponents, self.m}) != [*self.exponents, self.m]:
            return "the exponents of its polynomial do not rise towards m"
        power = 2
        for _ in range(self.m if self.exponents else 0):
            power = self.square(power)
        return "its polynomial is reducible" if power != 2 else "" if self.b else "its b is zero"

    def holds(self, x: int, y: int) -> bool:
        x, y = self.element(x), self.element(y)
        return self.times(y, y ^ x) == self.times(self.square(x), x ^ self.a) ^ self.b

    def annuls(self, factor: int, x: int) -> bool:
        """Whether factor times the point with this x is zero, by the ladder of Lopez and Dahab."""
        x, low, high = self.element(x), (1, 0), (self.element(x), 1)
        for bit in f"{factor:b}":
            one, other = self.times(low[0], high[1]), self.times(high[0], low[1])
            z = self.square(one ^ other)
            total = self.times(x, z) ^ self.times(one, other), z
            xx, zz = map(self.square, high if bit == "1" else low)
            double = self.square(xx) ^ self.times(self.b, self.square(zz)), self.times(xx, zz)
            low, high = (total, double) if bit == "1" else (double, total)
        return low[1] == 0


def gauss_periods(m: int) -> list[int]:
    """The Gaussian normal basis that ANSI X9.62 picks, as sums of roots of unity of a prime order."""
    if m % 8 == 0 or m < 2:
        return []
    for kind in (2, 1, *range(3, 64)):
        prime = kind * m + 1
        if is_prime(prime) and gcd(kind * m // next(k for k in count(1) if pow(2, k, prime) == 1), m) == 1:
            roots = [root for root in range(1, prime) if pow(root, kind, prime) == 1]
            return [sum(1 << (root << index) % prime for root in roots) for index in range(m)]
    return []


def fault_of(domain: Domain) -> str:
    def number(octets: bytes) -> int:
        return int.from_bytes(octets, "big")

    field, a, b, order = domain["field"], number(domain["a"]), number(domain["b"]), number(domain["order"])
    base = [number(domain["base"][name]) for name in "xy"] if "base" in domain else []
    bits = number(field.get("prime", b"")).bit_length() or field.get("polynomial", [field.get("normal", 0)])[0]
    if bits > LARGEST_FIELD_BITS:
        return f"its field has more than {LARGEST_FIELD_BITS} bits"
    curve: PrimeCurve | BinaryCurve
    curve = PrimeCurve(number(field["prime"]), a, b) if "prime" in field else BinaryCurve(field, a, b)
    if fault := curve.fault():
        return fault
    if max(a, b, *base) >= curve.size:
        return "a, b or a coordinate of its base point is outside the field"
    if base and not curve.holds(*base):
        return "its base point is not on the curve"
    if not is_prime(order):
        return "its order is not prime"
    points = order * domain["cofactor"]
    if abs(curve.size + 1 - points) > isqrt(4 * curve.size):
        return "its order times its cofactor is too far from the size of the field"
    if not (curve.annuls(order, base[0]) if base else any(curve.annuls(points, x) for x in TRIAL_XS)):
        return "it has no subgroup of the stated order"
    return ""


def check_numbers(at: Token, domain: Domain) -> None:
    if fault := fault_of(domain):
        raise SchemaError(at, f"the curve {at.text} is unsound: {fault}; compare its numbers with their source")
