// Memory for large tables that are read at random.
#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <new>

namespace grooa {

// GCC deletes a loop or a function that does nothing but prefetch, unless it has an effect.
inline void fetch_early(const void* place) {
    __builtin_prefetch(place);
    asm volatile("");
}

// Zeroed, aligned to a page, and paid for only where it is touched.
template <class T>
class ZeroedBuffer {
public:
    explicit ZeroedBuffer(size_t count) : bytes_(count * sizeof(T) + 1) {
        data_ = mmap(nullptr, bytes_, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        if (data_ == MAP_FAILED) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
        madvise(data_, bytes_, MADV_HUGEPAGE);
#endif
    }
    ZeroedBuffer(const ZeroedBuffer&) = delete;
    ~ZeroedBuffer() { munmap(data_, bytes_); }

    T& operator[](size_t i) const { return static_cast<T*>(data_)[i]; }

private:
    size_t bytes_;
    void* data_;
};

}  // namespace grooa
