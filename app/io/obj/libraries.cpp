#include "io/obj/libraries.h"

#include "base/encoding.h"
#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "io/model/foreign_formats.h"
#include "io/obj/statements.h"
#include "platform/os/system.h"

#include <fmt/format.h>

#include <algorithm>

namespace viewlab::reader::obj {
namespace {

/// Up to a # that is no part of the name.
std::string_view withoutRemark(std::string_view name) {
    const std::size_t mark = name.find('#', 1);
    return mark == std::string_view::npos || continuesName(name.substr(mark + 1)) ? name
                                                                                  : name.substr(0, mark);
}

/// Without the comma or semicolon that parts it from the next name.
std::string_view withoutListMark(std::string_view name) {
    return name.substr(0, name.find_last_not_of(",;") + 1);
}

/// Spellings of a material's name, from strict to loose.
std::array<std::string, 3> nameKeys(std::string_view written) {
    const std::string bare = nameAsUtf8(bareName(written));
    std::string loose;
    for (const char c : foldCase(trimBlanks(withoutRemark(bare)))) {
        const bool gap = c == ' ' || c == '\t' || c == '_';
        if (!gap || !loose.ends_with(' ')) {
            loose += gap ? ' ' : c;
        }
    }
    return {nameAsUtf8(written), bare, loose};
}

/// Names may hold spaces, so where there are quotes or .mtl endings, those part them.
std::vector<std::string_view> libraryNames(std::string_view text) {
    const std::string lower = lowerCase(text);
    const std::size_t lastEnding = lower.rfind(".mtl");
    std::vector<std::string_view> names;
    for (std::string_view rest = text; !(rest = trimBlanks(rest)).empty() && !rest.starts_with('#');) {
        const bool inQuotes = rest.starts_with('"') || rest.starts_with('\'');
        if (const std::size_t close = inQuotes ? rest.find(rest.front(), 1) : 0;
            inQuotes && close != std::string_view::npos) {
            names.push_back(rest.substr(1, close - 1));
            rest.remove_prefix(close + 1);
            continue;
        }
        const char* start = rest.data();
        std::string_view word = takeWord(rest);
        while (lastEnding != std::string::npos && rest.data() < text.data() + lastEnding &&
               !lowerCase(withoutListMark(word)).ends_with(".mtl") && !word.empty()) {
            word = takeWord(rest);
        }
        if (const std::string_view name = withoutListMark({start, rest.data()}); !name.empty()) {
            names.push_back(name);
        }
    }
    return names;
}

} // namespace

Libraries::Libraries(const std::vector<Mention>& statements, Surroundings& surroundings)
    : surroundings_(surroundings) {
    std::set<std::string_view> seen;
    for (const Mention& statement : statements) {
        if (seen.insert(statement.text).second) {
            readStatement(statement);
        }
    }
    // A model and its library are often renamed together, without a change to the text.
    if (texts_.empty()) {
        const std::string namesake = utf8(surroundings.objFile.stem()) + ".mtl";
        if (readIfThere(namesake, {}) && !allFound_ && !texts_.empty()) {
            surroundings.warnings.add(Topic::Library, statements.front().line,
                                      fmt::format("{} is used in its place", excerpt(namesake)));
        }
    }
}

void Libraries::readStatement(const Mention& statement) {
    const std::vector<std::string_view> names = libraryNames(statement.text);
    // The search ignores leading folders, so with one in it a list could pass for its last name.
    const bool list = names.size() > 1 && statement.text.find_first_of("/\\") != std::string::npos &&
                      lowerCase(names.front()).ends_with(".mtl");
    if (!list &&
        (readIfThere(statement.text, statement) || readIfThere(statement.text + ".mtl", statement))) {
        return;
    }
    for (const std::string_view name : names) {
        if (!readIfThere(name, statement)) {
            allFound_ = false;
            surroundings_.companions.insert(
                FileFinder::expectedPlace(bareName(name), surroundings_.objFile.parent_path()));
            surroundings_.warnings.add(Topic::Library, statement.line,
                                       fmt::format("the material library {} was not found", excerpt(name)));
        }
    }
}

bool Libraries::readIfThere(std::string_view name, const Mention& statement) {
    surroundings_.stage.checkCancel();
    const std::optional<Path> path =
        surroundings_.finder.find(spellingsOfFile(name), std::array{surroundings_.objFile.parent_path()});
    if (path && realPaths_.insert(realPath(*path)).second) {
        surroundings_.companions.insert(*path);
        read(*path, statement);
    }
    return path.has_value();
}

void Libraries::read(const Path& path, const Mention& statement) {
    std::string bytes;
    try {
        bytes = readFile(path, limits::kMtlBytes);
        if (const auto format = formatByContent(std::string_view(bytes).substr(0, 4096))) {
            throw InputError(fmt::format("{}: this is {}", utf8(path), *format));
        }
    } catch (const InputError& error) {
        allFound_ = false;
        surroundings_.warnings.add(Topic::Library, statement.line,
                                   fmt::format("the material library cannot be used: {}", error.what()));
        return;
    }
    const auto& [file, text] = *texts_.try_emplace(path, decodeText(bytes)).first;
    for (MtlSection& section : splitMtl(text, surroundings_.stage)) {
        surroundings_.stage.checkCancel();
        const std::array<std::string, 3> keys = nameKeys(section.name.text);
        Definition*& first = byPartAndName_[{statement.part, keys[0]}];
        if (first != nullptr && first->namesake != nullptr) {
            continue;
        }
        definitions_.push_back({&file, std::move(section)});
        (first == nullptr ? first : first->namesake) = &definitions_.back();
        for (std::size_t i = 0; i < keys.size(); ++i) {
            byName_[i].try_emplace(keys[i], &definitions_.back());
        }
    }
}

const Libraries::Definition* Libraries::find(const Mention& name) const {
    const std::array<std::string, 3> keys = nameKeys(name.text);
    if (const auto own = byPartAndName_.find({name.part, keys[0]}); own != byPartAndName_.end()) {
        return own->second;
    }
    for (std::size_t i = 0; i < keys.size(); ++i) {
        if (const auto entry = byName_[i].find(keys[i]); entry != byName_[i].end()) {
            return entry->second;
        }
    }
    return nullptr;
}

} // namespace viewlab::reader::obj
