// Interruption of work that runs with the GIL released.
#pragma once

#include <Python.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <thread>
#include <vector>

namespace grooa {

using Clock = std::chrono::steady_clock;

// Unwinds a kernel. The Python exception that caused it is already set, and Cython re-raises it.
struct Interrupted {};

class Control {
public:
    // `watch` is None, or a Python callable that raises when the work should stop.
    explicit Control(PyObject* watch = Py_None) : watch_(watch) {}

    void check() {
        if (std::this_thread::get_id() == owner_ && !stopped_) ask_python();
        if (stopped_) throw Interrupted();
    }

    void stop() { stopped_ = true; }

    // Whether a Python exception is waiting to be raised.
    bool interrupted() const { return interrupted_; }

private:
    void ask_python() {
        // Taking the GIL can cost a whole switch interval, so do it rarely.
        if (Clock::now() - asked_ < std::chrono::milliseconds(50)) return;
        PyGILState_STATE gil = PyGILState_Ensure();
        if (PyErr_CheckSignals() == 0 && watch_ != Py_None)
            Py_XDECREF(PyObject_CallObject(watch_, nullptr));
        if (PyErr_Occurred()) stopped_ = interrupted_ = true;
        PyGILState_Release(gil);
        asked_ = Clock::now();
    }

    PyObject* watch_;
    std::thread::id owner_ = std::this_thread::get_id();
    Clock::time_point asked_ = Clock::now();
    bool interrupted_ = false;
    std::atomic<bool> stopped_{false};
};

// One thread's count of elementary steps; it consults the Control about once a millisecond.
class Ticker {
public:
    explicit Ticker(Control& control) : control_(control) {}

    void tick(uint64_t steps) {
        steps_ += steps;
        if (steps_ < next_check_) return;
        next_check_ = steps_ + (1 << 19);
        control_.check();
    }

    uint64_t steps() const { return steps_; }

private:
    Control& control_;
    uint64_t steps_ = 0, next_check_ = 1 << 19;
};

}  // namespace grooa
