#pragma once

#include "platform/os/spool.h"

namespace viewlab {

/// A ZIP file whose entries are stored as they are. All of it throws InputError with the cause.
class ZipWriter {
public:
    explicit ZipWriter(Path path) : spool_(std::move(path)) {}

    /// The name is ASCII.
    void add(std::string_view name, std::string_view bytes);
    void finish();

private:
    Spool spool_;
    std::string directory_;
    std::size_t entries_ = 0;
};

} // namespace viewlab
