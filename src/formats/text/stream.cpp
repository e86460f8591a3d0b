#include "formats/text/stream.hpp"

#include <algorithm>

namespace pkixkey::io {

void Stream::fill(std::size_t count) {
    constexpr std::size_t smallest_buffer = 4096, usual_buffer = 32768;
    while (!ended_ && filled_ - taken_ < count) {
        if (buffer_.size() - filled_ < least_room) {
            if (taken_ > 0) std::copy(buffer_.data() + taken_, buffer_.data() + filled_, buffer_.data());
            filled_ -= std::exchange(taken_, 0);
            // The buffer grows with the file, so that one small key does not pay for a bundle's.
            if (buffer_.size() < usual_buffer || filled_ > buffer_.size() / 2)
                enlarge(buffer_, std::max(smallest_buffer, 2 * buffer_.size()));
        }
        const auto free = std::span(buffer_).subspan(filled_);
        const std::size_t got = std::min(source_(free), free.size());
        filled_ += got;
        ended_ = got == 0;
    }
}

std::size_t Stream::read(std::span<std::uint8_t> room) {
    if (taken_ == filled_) return ended_ ? 0 : source_(room);
    const ByteView part = at_most(peek(), room.size());
    std::copy_n(part.data(), part.size(), room.data());
    skip(part.size());
    return part.size();
}

Reader::Source memory_source(ByteView rest) {
    return [rest](std::span<std::uint8_t> room) mutable {
        const ByteView part = at_most(rest, room.size());
        std::copy_n(part.data(), part.size(), room.data());
        rest = rest.subspan(part.size());
        return part.size();
    };
}

}  // namespace pkixkey::io
