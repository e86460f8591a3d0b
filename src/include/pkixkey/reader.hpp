// Splits a file, as people have it, into the objects that it holds.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <ranges>
#include <string>
#include <string_view>
#include <vector>

#include "pkixkey/finding.hpp"
#include "pkixkey/options.hpp"

namespace pkixkey {

/// One object of a file, not yet decrypted, decoded or checked. Pass it to check().
struct Block {
    /// What the text stood for: DER, a ciphertext, a raw point and so on. Empty if the block could not be read.
    SecretBytes bytes = {};
    std::string label = {};     ///< of a PEM block, such as "PUBLIC KEY"
    std::string dek_info = {};  ///< of an encrypted PEM block: "CIPHER,IV"
    std::size_t line = 0;       ///< where it starts, from 1; 0 in a binary file
    /// Of a private key: the EC parameters directly before it in the file, which it takes if it has none.
    Bytes ec_parameters = {};
    /// Faults of the text around the bytes. After a lack of memory there may be none, and check() reports that.
    std::vector<Finding> findings = {};
    /// These are EC parameters, and the next block is a private key.
    bool belongs_to_next = false;
    /// "jwk", "openssh", "dkim", "cose" or "xml" if `bytes` is a key in that notation; otherwise empty.
    std::string_view notation = {};
    /// The kind of container that it comes from or reports on, such as "PKCS #12" or "archive"; otherwise empty.
    std::string_view container = {};
    /// Its container held it encrypted, and `bytes` is the plaintext.
    bool was_encrypted = false;
    /// The key derivation that the file asks for before this block, which counts towards Limits::file_iterations.
    std::uint64_t earlier_iterations = 0;
    /// Nothing shows that it is a key or the like: it is a mention of one, a bare value, or says that the file has no
    /// object. Leave such blocks out when you search files that need not hold a key.
    bool is_guess = false;
    /// On the text or the container around it. check() hands them on.
    std::vector<Note> notes = {};
};

namespace detail {

/// A temporary whose octets end with it, unlike those of a view.
template <class T>
concept OwnsOctets = std::ranges::range<T> && !std::ranges::borrowed_range<T> && std::is_convertible_v<T, ByteView>;

}  // namespace detail

/// Reads DER and BER, finds the keys anywhere in a text of any of the usual encodings, and gives the members of
/// containers such as PKCS #7 and PKCS #12. It holds one object or container at a time, never more of it than the
/// limits allow, and wipes its buffers.
class PKIXKEY_API Reader {
public:
    /// Fills the start of a buffer and returns the number of octets, which is 0 only at the end of the file.
    using Source = std::function<std::size_t(std::span<std::uint8_t>)>;

    /// Reads from memory, which must last as long as the reader.
    explicit Reader(ByteView file, const Limits& limits = {}) noexcept;
    /// Keeps a temporary, as in `Reader(read_file(path))`. It wipes Bytes that are moved into it, and copies any other.
    template <detail::OwnsOctets Owner>
    // NOLINTNEXTLINE(bugprone-forwarding-reference-overload): a Reader owns no octets that it could be made from.
    explicit Reader(Owner&& file, const Limits& limits = {}) : Reader(ByteView(), limits) {
        if constexpr (std::is_convertible_v<Owner*, Bytes*>)
            owned_.swap(file);
        else
            owned_.assign(std::ranges::begin(file), std::ranges::end(file));
        memory_ = owned_;
    }
    explicit Reader(Source source, const Limits& limits = {}) noexcept;
    Reader(Reader&& other) noexcept;
    Reader& operator=(Reader&& other) noexcept;
    ~Reader();

    /// Lets the reader open PKCS #12; call it before next(). `password` is called at most once, when a container needs
    /// it, and must not throw. If it gives nothing, the empty password is tried. Without this call no key is derived,
    /// and such a container is the error `input.password-missing`.
    void set_password(std::function<std::optional<SecretBytes>()> password) noexcept;

    /// The next block, or nothing at the end. Every file gives at least one: if it holds no object, a block whose
    /// finding says what it holds instead. Throws only what the source throws, which ends the file.
    std::optional<Block> next();

private:
    struct State;
    std::unique_ptr<State> state_;
    SecretBytes owned_;
    ByteView memory_;
    Source source_;
    Limits limits_;
    bool ended_ = false;
    std::function<std::optional<SecretBytes>()> password_;
};

}  // namespace pkixkey
