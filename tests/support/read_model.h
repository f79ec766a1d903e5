#pragma once

#include "base/error.h"
#include "io/formats/formats.h"
#include "support/scratch_folder.h"

#include <gmock/gmock.h>

namespace viewlab::test {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

inline Model modelIn(const std::string& name, std::string_view bytes) {
    const ScratchFolder folder;
    return readModelFile(folder.write(name, bytes));
}

/// The message of the InputError, or nothing if the file is read.
inline std::string refusalOf(const std::string& name, std::string_view bytes) {
    try {
        modelIn(name, bytes);
    } catch (const InputError& error) {
        return error.what();
    }
    return "";
}

} // namespace viewlab::test
