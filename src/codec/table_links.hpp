// How one entry of the generated tables refers to others: by an offset into the one array of their type. A pointer
// would be twice as large, and each process would have to relocate it when it starts.
#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <iosfwd>
#include <iterator>
#include <span>
#include <string_view>

#include "core/attributes.h"

namespace pkixkey::codec {

/// `Pool<T>::start()` is the array that holds every T of the tables. schema.hpp says which that is.
template <class T>
struct Pool;

/// Stands for a `const T*`.
template <class T>
class Link {
public:
    constexpr Link() noexcept = default;
    constexpr Link(std::nullptr_t) noexcept {}
    constexpr explicit Link(std::size_t index) noexcept : offset_(static_cast<std::uint32_t>(index * sizeof(T))) {}
    explicit Link(const T& entry) noexcept : Link(static_cast<std::size_t>(&entry - Pool<T>::start())) {}

    const T* operator->() const noexcept {
        return reinterpret_cast<const T*>(reinterpret_cast<const char*>(Pool<T>::start()) + offset_);
    }
    const T& operator*() const noexcept { return *operator->(); }
    operator const T*() const noexcept { return offset_ != none ? operator->() : nullptr; }
    bool operator==(std::nullptr_t) const noexcept { return offset_ == none; }

private:
    static constexpr std::uint32_t none = UINT32_MAX;
    std::uint32_t offset_ = none;
};

/// Stands for a `std::span<const T>`, to which it converts.
template <class T>
class List {
public:
    constexpr List() noexcept = default;
    constexpr List(std::uint32_t first, std::uint32_t size) noexcept : first_(first), size_(size) {}

    const T* data() const noexcept { return Pool<T>::start() + first_; }
    std::size_t size() const noexcept { return size_; }
    bool empty() const noexcept { return size_ == 0; }
    const T* begin() const noexcept { return data(); }
    const T* end() const noexcept { return data() + size_; }
    auto rbegin() const noexcept { return std::reverse_iterator(end()); }
    auto rend() const noexcept { return std::reverse_iterator(begin()); }
    const T& operator[](std::size_t index) const noexcept { return data()[index]; }
    const T& front() const noexcept { return data()[0]; }
    const T& back() const noexcept { return data()[size_ - 1]; }
    List without_first(std::size_t count) const noexcept {
        return {first_ + static_cast<std::uint32_t>(count), size_ - static_cast<std::uint32_t>(count)};
    }

private:
    std::uint32_t first_ = 0, size_ = 0;
};

PKIXKEY_HIDDEN extern const char text_pool[];

/// Stands for a `std::string_view`. A zero follows its characters.
class Text {
public:
    constexpr Text() noexcept = default;
    constexpr Text(std::uint32_t first, std::uint32_t size) noexcept : first_(first), size_(size) {}

    std::string_view view() const noexcept { return {text_pool + first_, size_}; }
    operator std::string_view() const noexcept { return view(); }
    bool empty() const noexcept { return size_ == 0; }
    std::size_t size() const noexcept { return size_; }
    bool starts_with(std::string_view start) const noexcept { return view().starts_with(start); }
    bool ends_with(std::string_view end) const noexcept { return view().ends_with(end); }
    std::string_view substr(std::size_t first, std::size_t count = SIZE_MAX) const {
        return view().substr(first, count);
    }
    template <class Traits>
    friend std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& stream, Text text) {
        return stream << text.view();
    }
    friend bool operator==(Text left, Text right) noexcept { return left.view() == right.view(); }
    friend bool operator==(Text left, std::string_view right) noexcept { return left.view() == right; }

private:
    std::uint32_t first_ = 0, size_ = 0;
};

}  // namespace pkixkey::codec

template <class T>
inline constexpr bool std::ranges::enable_borrowed_range<pkixkey::codec::List<T>> = true;

template <>
struct fmt::formatter<pkixkey::codec::Text> {
    static constexpr auto parse(format_parse_context& context) { return context.begin(); }
    static auto format(pkixkey::codec::Text text, format_context& context) {
        auto out = context.out();
        for (const char character : text.view()) *out++ = character;
        return out;
    }
};
