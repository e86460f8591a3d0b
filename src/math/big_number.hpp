// Owners for libcrypto's numbers. They are wiped when they are freed.
#pragma once

#include <openssl/bn.h>

#include <memory>

#include "pkixkey/bytes.hpp"

namespace pkixkey::math {

/// For calls whose arguments are sound, and that therefore fail only for lack of memory. A failure empties
/// libcrypto's error queue and throws std::bad_alloc.
void require(bool succeeded);

template <class T>
T* required(T* made) {
    require(made != nullptr);
    return made;
}

template <auto release>
struct Releaser {
    template <class T>
    void operator()(T* object) const noexcept {
        release(object);
    }
};

template <class T, auto release>
using Owned = std::unique_ptr<T, Releaser<release>>;

class Scratch {
public:
    Scratch();

    operator BN_CTX*() const noexcept { return context_.get(); }

private:
    Owned<BN_CTX, BN_CTX_free> context_{required(BN_CTX_new())};
};

class BigNumber {
public:
    BigNumber() = default;
    explicit BigNumber(ByteView octets);
    explicit BigNumber(BN_ULONG word);

    operator BIGNUM*() noexcept { return number_.get(); }
    operator const BIGNUM*() const noexcept { return number_.get(); }

    Bytes octets() const;

private:
    Owned<BIGNUM, BN_clear_free> number_{required(BN_new())};
};

}  // namespace pkixkey::math
