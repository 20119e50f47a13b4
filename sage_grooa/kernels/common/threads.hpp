// Sharing work among threads that all stop together.
#pragma once

#include <exception>
#include <future>

#include "common/interruption.hpp"

namespace grooa {

// Hands out the task numbers 0 .. count - 1, each once.
class TaskQueue {
public:
    explicit TaskQueue(size_t count) : count_(count) {}
    bool take(size_t& task) { return (task = next_++) < count_; }

private:
    size_t count_;
    std::atomic<size_t> next_{0};
};

// Runs body() on `workers` threads, the caller's included, and rethrows the first real failure.
template <class Body>
void run_threads(Control& control, int workers, Body body) {
    std::exception_ptr failure;
    std::atomic<bool> failed{false};
    auto guarded = [&](auto&& action) {
        try {
            action();
        } catch (const Interrupted&) {
        } catch (...) {
            if (!failed.exchange(true)) failure = std::current_exception();
            control.stop();
        }
    };
    std::vector<std::future<void>> helpers;
    guarded([&] {
        for (int i = 1; i < workers; ++i)
            helpers.push_back(std::async(std::launch::async, [&] { guarded(body); }));
        body();
    });
    for (auto& helper : helpers)
        while (helper.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready)
            guarded([&] { control.check(); });
    // A caller may catch the failure and carry on, which it must not with a Python exception set.
    if (failure && !control.interrupted()) std::rethrow_exception(failure);
    control.check();
}

}  // namespace grooa
