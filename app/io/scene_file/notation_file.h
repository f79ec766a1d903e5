#pragma once

#include "camera/notation.h"
#include "platform/os/files.h"

namespace viewlab {

struct BuiltInNotation {
    std::string id;
    Notation notation;
};

/// The default one first.
const std::vector<BuiltInNotation>& builtInNotations();
/// Null if there is none.
const Notation* findBuiltInNotation(std::string_view id);

/// Throws InputError if the file cannot be used. docs/derivations.md describes the format.
Notation readNotationFile(const Path& file);

} // namespace viewlab
