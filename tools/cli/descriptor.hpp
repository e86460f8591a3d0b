#pragma once

#include <poll.h>
#include <unistd.h>

namespace pkixkey::cli {

/// Owns what open() returned.
class Descriptor {
public:
    explicit Descriptor(int descriptor) noexcept : descriptor_(descriptor) {}
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() {
        if (descriptor_ >= 0) close(descriptor_);
    }

    explicit operator bool() const noexcept { return descriptor_ >= 0; }
    int get() const noexcept { return descriptor_; }

private:
    int descriptor_;
};

/// Waits for POLLIN or POLLOUT: for ever if `milliseconds` is negative.
inline bool is_ready(int descriptor, short event, int milliseconds) noexcept {
    pollfd wanted{descriptor, event, 0};
    return poll(&wanted, 1, milliseconds) > 0;
}

}  // namespace pkixkey::cli
