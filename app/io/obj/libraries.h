#pragma once

#include "io/model/file_finder.h"
#include "io/obj/mtl.h"

#include <deque>
#include <set>

namespace viewlab::reader::obj {

/// What reading the files beside an OBJ file needs, and what it leaves behind.
struct Surroundings {
    Path objFile;
    Warnings& warnings;
    Stage stage;
    FileFinder finder;
    std::set<Path> companions;
};

/// The MTL files of one model.
class Libraries {
public:
    struct Definition {
        const Path* file = nullptr;
        MtlSection section;
        Definition* namesake = nullptr; ///< the next of the same name in the same part, which is not used
    };

    /// Reads those that the mtllib statements name. Whatever cannot be read is a warning.
    Libraries(const std::vector<Mention>& statements, Surroundings& surroundings);

    /// By the exact name, else without quotes and comments, else in any letter case. Null if there is none.
    /// The libraries of the name's own part of the OBJ file come first.
    const Definition* find(const Mention& name) const;
    bool allFound() const { return allFound_; }
    const std::deque<Definition>& definitions() const { return definitions_; }

private:
    void readStatement(const Mention& statement);
    bool readIfThere(std::string_view name, const Mention& statement);
    void read(const Path& path, const Mention& statement);

    Surroundings& surroundings_;
    std::map<Path, std::string> texts_;
    std::set<Path> realPaths_;
    std::deque<Definition> definitions_;
    std::array<std::unordered_map<std::string, Definition*>, 3> byName_;
    std::map<std::pair<std::size_t, std::string>, Definition*> byPartAndName_;
    bool allFound_ = true;
};

} // namespace viewlab::reader::obj
