// Instruction sets, chosen at run time. The build itself assumes none of them.
#pragma once

#include <algorithm>
#include <stdexcept>
#include <string>
#include <vector>

#if defined(__x86_64__)
// g++ 12 warns about the registers that its own intrinsics leave undefined on purpose.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wuninitialized"
#if !defined(__clang__)
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <immintrin.h>
#pragma GCC diagnostic pop
#define GROOA_AVX2 __attribute__((target("avx2,popcnt")))
#define GROOA_AVX512 __attribute__((target("avx512f,avx512dq,avx512vpopcntdq,bmi2,popcnt")))
#endif

namespace grooa {

// run() compiles its action, and all that the action calls, for the instruction set.
struct Portable {
    template <class Action>
    __attribute__((flatten, noinline)) static void run(Action action) {
        action();
    }
};

#if defined(__x86_64__)
struct Avx2 {
    template <class Action>
    GROOA_AVX2 __attribute__((flatten, noinline)) static void run(Action action) {
        action();
    }
};

struct Avx512 {
    template <class Action>
    GROOA_AVX512 __attribute__((flatten, noinline)) static void run(Action action) {
        action();
    }
};
#endif

// The instruction sets that this processor runs, fastest first.
inline std::vector<std::string> instruction_sets() {
    std::vector<std::string> names;
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx512vpopcntdq") && __builtin_cpu_supports("avx512dq"))
        names.push_back("avx512");
    if (__builtin_cpu_supports("avx2")) names.push_back("avx2");
#endif
    names.push_back("portable");
    return names;
}

template <class Action>
void with_target(const std::string& name, Action action) {
    const std::vector<std::string> names = instruction_sets();
    if (std::find(names.begin(), names.end(), name) == names.end())
        throw std::invalid_argument("this processor cannot run " + name);
#if defined(__x86_64__)
    if (name == "avx512") return action(Avx512());
    if (name == "avx2") return action(Avx2());
#endif
    action(Portable());
}

}  // namespace grooa
