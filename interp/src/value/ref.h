// Intrusive reference counting. Counts are not atomic: an interpreter and its values stay on one thread.
#pragma once

#include <concepts>
#include <cstdint>
#include <utility>

#include "value/memory.h"

namespace feather::core {

class RefCounted : public Pooled {
public:
    RefCounted() = default;
    RefCounted(const RefCounted&) = delete;
    RefCounted& operator=(const RefCounted&) = delete;
    virtual ~RefCounted() = default;

    void retain() const { ++references_; }
    FEATHER_INLINE void release() const {
        FEATHER_ASSERT(references_ > 0);
        if (--references_ == 0) destroy();
    }
    bool isShared() const { return references_ > 1; }

private:
    void destroy() const noexcept;

    mutable uint32_t references_ = 0;
};

template <class T>
class Ref {
public:
    Ref() = default;
    Ref(T* target) : target_(target) {
        if (target_) target_->retain();
    }
    Ref(const Ref& other) : Ref(other.target_) {}
    Ref(Ref&& other) noexcept : target_(other.leak()) {}
    template <std::derived_from<T> Derived>
    Ref(Ref<Derived> other) : target_(other.leak()) {}
    FEATHER_INLINE ~Ref() {
        if (target_) target_->release();
    }
    FEATHER_INLINE Ref& operator=(Ref other) noexcept {
        std::swap(target_, other.target_);
        return *this;
    }

    T* get() const { return target_; }
    T* operator->() const { return target_; }
    T& operator*() const { return *target_; }
    explicit operator bool() const { return target_ != nullptr; }
    bool operator==(const T* other) const { return target_ == other; }

    // Gives up the pointer without releasing it.
    T* leak() { return std::exchange(target_, nullptr); }

private:
    T* target_ = nullptr;
};

template <class T, class... Arguments>
Ref<T> makeRef(Arguments&&... arguments) {
    return Ref<T>(new T(std::forward<Arguments>(arguments)...));
}

}  // namespace feather::core
