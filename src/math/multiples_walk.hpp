// The x of many consecutive multiples of a point over a prime field, at three and a half multiplications each.
#pragma once

#include <vector>

#include "math/prime_field.hpp"

namespace pkixkey::math {

/// Inverts every element, none of which is zero, with one inversion (Montgomery's trick).
template <std::size_t N>
void invert_all(const PrimeField<N>& f, std::vector<Limbs<N>>& elements) {
    std::vector<Limbs<N>> products_before(elements.size());
    Limbs<N> product = f.one();
    for (std::size_t i = 0; i < elements.size(); ++i) {
        products_before[i] = product;
        product = f.multiply(product, elements[i]);
    }
    Limbs<N> inverse = f.invert(product);
    for (std::size_t i = elements.size(); i-- > 0;) {
        const Limbs<N> element = elements[i];
        elements[i] = f.multiply(inverse, products_before[i]);
        inverse = f.multiply(inverse, element);
    }
}

/// `steps` are P, 2P ... mP, and `centres` the multiples of (2m + 1)P. Gives the lowest limb of the x of every multiple
/// of P up to the last centre plus mP. The sum and the difference of a centre and a step share one inversion.
template <std::size_t N, class Affine>
std::vector<Limb> walk_multiples(const PrimeField<N>& f, const std::vector<Affine>& steps,
                                 const std::vector<Affine>& centres) {
    constexpr std::size_t centres_for_each_inversion = 16;
    const std::size_t m = steps.size();
    std::vector<Limb> marks(m + centres.size() * (2 * m + 1));
    for (std::size_t step = 0; step < m; ++step) marks[step] = steps[step].x[0];
    std::vector<Limbs<N>> runs;
    for (std::size_t first = 0; first < centres.size(); first += centres_for_each_inversion) {
        const std::size_t end = std::min(first + centres_for_each_inversion, centres.size());
        runs.clear();
        for (std::size_t at = first; at < end; ++at)
            for (const Affine& step : steps) runs.push_back(f.subtract(centres[at].x, step.x));
        invert_all(f, runs);
        for (std::size_t at = first; at < end; ++at) {
            const Affine& centre = centres[at];
            const std::size_t middle = (at + 1) * (2 * m + 1) - 1;
            marks[middle] = centre.x[0];
            for (std::size_t step = 0; step < m; ++step) {
                const Limbs<N> both_x = f.add(centre.x, steps[step].x), &inverse_run = runs[(at - first) * m + step];
                const auto mark = [&](const Limbs<N>& rise) {
                    return f.subtract(f.square(f.multiply(rise, inverse_run)), both_x)[0];
                };
                marks[middle + 1 + step] = mark(f.subtract(centre.y, steps[step].y));
                marks[middle - 1 - step] = mark(f.add(centre.y, steps[step].y));
            }
        }
    }
    return marks;
}

}  // namespace pkixkey::math
