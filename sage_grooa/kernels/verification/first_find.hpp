// The find of the earliest task, so that the answer does not depend on the threads.
#pragma once

#include <atomic>
#include <cstdint>
#include <mutex>
#include <vector>

namespace grooa {

class FirstFind {
public:
    bool precedes(uint64_t task) const { return task_ < task; }

    void offer(uint64_t task, const std::vector<size_t>& found) {
        const std::lock_guard<std::mutex> lock(mutex_);
        if (task >= task_) return;
        task_ = task;
        columns = found;
    }

    std::vector<size_t> columns;

private:
    std::mutex mutex_;
    std::atomic<uint64_t> task_{UINT64_MAX};
};

}  // namespace grooa
