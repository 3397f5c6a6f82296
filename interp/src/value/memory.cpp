#include "value/memory.h"

#include <pthread.h>

#include <string>

#include "value/alarm.h"

namespace feather::core {

namespace {

// Room for the deepest run of calls between two checks, such as compiling a regular expression.
constexpr uintptr_t kStackReserve = uintptr_t{192} * 1024;
constexpr uintptr_t kStackAssumed = uintptr_t{32} * 1024;

uintptr_t lowestStackAddress() {
#ifdef __APPLE__
    return reinterpret_cast<uintptr_t>(pthread_get_stackaddr_np(pthread_self())) -
           pthread_get_stacksize_np(pthread_self());
#else
    pthread_attr_t attributes;
    void* lowest = nullptr;
    size_t size = 0;
    if (pthread_getattr_np(pthread_self(), &attributes) != 0) {
        constexpr uintptr_t kSmallStack = uintptr_t{1024} * 1024;
        return reinterpret_cast<uintptr_t>(__builtin_frame_address(0)) - kSmallStack;
    }
    pthread_attr_getstack(&attributes, &lowest, &size);
    pthread_attr_destroy(&attributes);
    return reinterpret_cast<uintptr_t>(lowest);
#endif
}

}  // namespace

void MemoryCharge::resize(size_t bytes) {
    if (bytes_ == 0) heap_ = &Heap::current();
    if (bytes > bytes_) heap_->charge(bytes - bytes_);
    if (bytes < bytes_) heap_->credit(bytes_ - bytes);
    bytes_ = bytes;
}

void checkLargeValue(size_t bytes, Scratch scratch) {
    if (bytes > valueByteLimit)
        throw ResourceError("max size for a Tcl value (" + std::to_string(valueByteLimit) +
                            " bytes) exceeded");
    pollLimits();
    if (scratch == Scratch::Needed && bytes > memoryLeft() / 2) Heap::current().refuse();
}

// Asking the system for the bounds is slow, so it waits until a script has used some stack.
bool isStackReallyLow() {
    static thread_local bool measured = false;
    const auto here = reinterpret_cast<uintptr_t>(__builtin_frame_address(0));
    if (stackFloor == UINTPTR_MAX) {
        stackFloor = here - kStackAssumed;
    } else if (!measured) {
        measured = true;
        stackFloor = lowestStackAddress() + kStackReserve;
    }
    return here < stackFloor;
}

}  // namespace feather::core
