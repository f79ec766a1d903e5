#pragma once

#include "platform/os/files.h"

#include <cstdint>
#include <fstream>

namespace viewlab {

/// Collects a long file's bytes on disk. The file itself is not touched until `finish` replaces it in one
/// step. All of it throws InputError with the cause.
class Spool {
public:
    explicit Spool(Path target);
    ~Spool();
    Spool(const Spool&) = delete;
    Spool& operator=(const Spool&) = delete;

    void append(std::string_view bytes);
    std::uint64_t size() const { return size_; }
    void finish();

private:
    void requireGood() const;

    Path target_;
    Path scratch_;
    std::fstream stream_;
    std::uint64_t size_ = 0;
};

} // namespace viewlab
