#include "input.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <cerrno>
#include <utility>

#include "output.hpp"

namespace pkixkey::cli {

InputFile::InputFile(std::string path, std::function<void()> before_waiting)
    : path_(std::move(path)),
      file_(path_ == "-" ? dup(STDIN_FILENO) : open(path_.c_str(), O_RDONLY | O_CLOEXEC)),
      before_waiting_(std::move(before_waiting)),
      reader_([this](std::span<std::uint8_t> room) { return read(room); }) {
    if (!file_) throw Unreadable(system_problem("read", path_));
    static bool has_read_input = false;
    if (path_ == "-" && std::exchange(has_read_input, true))
        throw Failure("standard input is named twice, but can be read only once");
}

std::size_t InputFile::read(std::span<std::uint8_t> room) {
    if (before_waiting_ && !is_ready(file_.get(), POLLIN, 0)) before_waiting_();
    for (;;) {
        const ssize_t got = ::read(file_.get(), room.data(), room.size());
        if (got >= 0) return static_cast<std::size_t>(got);
        if (errno == EAGAIN)
            is_ready(file_.get(), POLLIN, -1);
        else if (errno != EINTR)
            throw Unreadable(system_problem("read", path_));
    }
}

Buffer InputFile::read_rest() {
    constexpr std::size_t step = 65536;
    Buffer all;
    for (std::size_t size = 0, got = 1; got > 0; all.resize(size += got)) {
        all.resize(size + step);
        got = read({reinterpret_cast<std::uint8_t*>(all.data()) + size, step});
    }
    return all;
}

bool InputFile::is_at(const std::string& path) const noexcept {
    struct stat ours {};
    struct stat other {};
    return fstat(file_.get(), &ours) == 0 && stat(path.c_str(), &other) == 0 && ours.st_dev == other.st_dev &&
           ours.st_ino == other.st_ino;
}

bool is_same_file(const std::string& one, const std::string& other) noexcept {
    struct stat first {};
    struct stat second {};
    return (one == "-" ? fstat(STDIN_FILENO, &first) : stat(one.c_str(), &first)) == 0 &&
           stat(other.c_str(), &second) == 0 && first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

}  // namespace pkixkey::cli
