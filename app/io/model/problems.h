#pragma once

#include "platform/os/files.h"
#include "scene/model.h"

#include <cstdint>
#include <map>
#include <stdexcept>
#include <vector>

namespace viewlab::reader {

/// Lines count from 1. Line 0 stands for the file as a whole.
using LineNumber = std::uint64_t;

/// Something that makes the model's file unusable. modelOrRefusal adds the file's name.
class Fault : public std::runtime_error {
public:
    Fault(LineNumber where, const std::string& cause) : std::runtime_error(cause), line(where) {}

    LineNumber line;
};

/// "file:line: cause", safe to print.
std::string locatedMessage(const Path& file, LineNumber line, std::string_view cause);

/// A piece of a file as a message shows it: in quotes, and cut short if it is long.
std::string excerpt(std::string_view text);

enum class Topic {
    Commas,
    UnknownStatement,
    FreeForm,
    BadAttribute,
    BadAttributeIndex,
    ShortElement,
    Shape,
    Library,
    UndefinedMaterial,
    MaterialValue,
    Opacity,
    Texture,
    Camera,
    NotShown, ///< something that the format has and viewlab does not draw
};

/// Keeps the first few warnings on each topic and counts the rest.
class Warnings {
public:
    /// An empty `file` is the model's own.
    void add(Topic topic, LineNumber line, std::string cause, const Path& file = {});
    /// Takes over those of a block that starts after `linesBefore` lines.
    void append(const Warnings& block, LineNumber linesBefore);
    std::vector<std::string> messages(const Path& modelFile) const;

private:
    struct Entry {
        Path file;
        LineNumber line = 0;
        std::string cause;
    };
    struct Tally {
        std::vector<Entry> kept;
        std::size_t leftOut = 0;
    };

    std::map<Topic, Tally> topics_;
};

/// Runs a reader and gives the model its warnings. A Fault, or a lack of memory, becomes an InputError.
Model modelOrRefusal(const Path& file, const std::function<Model(Warnings&)>& read);

} // namespace viewlab::reader
