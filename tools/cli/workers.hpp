// Runs tasks on several threads, and gives them back in the order in which they came.
#pragma once

#include <condition_variable>
#include <deque>
#include <exception>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

namespace pkixkey::cli {

class Workers {
public:
    static constexpr std::size_t most_jobs = 256;

    class Task {
    public:
        virtual ~Task() = default;
        /// On any thread.
        virtual void work() = 0;
        /// On the thread that added the task, after all earlier tasks have finished.
        virtual void finish() = 0;
        /// The memory that the task holds.
        std::size_t octets = 0;
    };

    /// The caller's thread is one of the jobs. With one job, each task is done at once, and no thread starts.
    explicit Workers(std::size_t jobs) noexcept : jobs_(jobs) {}
    ~Workers();

    /// Works or waits while too many tasks, or too large ones, are in hand. It throws what a task threw.
    void add(std::unique_ptr<Task> task);
    void finish_all();

private:
    struct Slot {
        std::unique_ptr<Task> task;
        bool is_done = false;
        std::exception_ptr failure = {};
    };

    void serve();
    void work_on_next(std::unique_lock<std::mutex>& lock);
    void finish_down_to(std::size_t tasks, std::size_t octets);

    std::size_t jobs_;
    std::mutex mutex_;
    std::condition_variable added_;
    std::condition_variable done_;
    std::deque<Slot> slots_;
    std::size_t started_ = 0;  ///< of the slots
    std::size_t octets_ = 0;
    bool is_closing_ = false;
    std::vector<std::thread> threads_;
};

/// Whether so many objects of so many octets are worth a change of thread. The batches grow with the objects that came
/// `earlier`, so that a few slow objects are shared out too.
inline bool is_full_batch(std::size_t objects, std::size_t octets, std::size_t earlier, std::size_t jobs) noexcept {
    constexpr std::size_t most_objects = 64, most_octets = 65536;
    return objects >= most_objects || objects > earlier / (8 * jobs) || octets >= most_octets;
}

}  // namespace pkixkey::cli
