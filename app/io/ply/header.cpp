#include "io/ply/header.h"

#include "base/text.h"
#include "io/model/geometry.h"

#include <fmt/format.h>

namespace viewlab::reader::ply {
namespace {

/// Each type has two names, in the order of the enum.
Type typeNamed(std::string_view word, LineNumber line) {
    constexpr auto kNames = std::to_array<std::string_view>(
        {"char", "int8",   "uchar", "uint8", "short", "int16",  "ushort", "uint16",  "int",    "int32",
         "uint", "uint32", "long",  "int64", "ulong", "uint64", "float",  "float32", "double", "float64"});
    const auto found = std::ranges::find(kNames, lowerCase(word));
    if (found == kNames.end()) {
        throw Fault(line, fmt::format("{} is not a type that PLY has", excerpt(word)));
    }
    return static_cast<Type>((found - kNames.begin()) / 2);
}

Storage storageNamed(std::string_view word, LineNumber line) {
    constexpr auto kNames =
        std::to_array<std::string_view>({"ascii", "binary_little_endian", "binary_big_endian"});
    const auto found = std::ranges::find(kNames, lowerCase(word));
    if (found == kNames.end()) {
        throw Fault(line, fmt::format("the format {} is not ascii, binary_little_endian or binary_big_endian",
                                      excerpt(word)));
    }
    return static_cast<Storage>(found - kNames.begin());
}

Element parseElement(std::string_view words, LineNumber line) {
    Element element{.name = lowerCase(nextWord(words)), .line = line};
    const std::string_view word = nextWord(words);
    const double count = parseNumber(word).value_or(-1.0);
    if (count < 0.0 || count != std::floor(count)) {
        throw Fault(line, fmt::format("the element has {} in place of its count", excerpt(word)));
    }
    checkItemCount(static_cast<std::uintmax_t>(std::min(count, 1e18)));
    element.count = static_cast<std::size_t>(count);
    return element;
}

Property parseProperty(std::string_view words, LineNumber line) {
    Property property;
    std::string_view type = nextWord(words);
    if (lowerCase(type) == "list") {
        property.lengthType = typeNamed(nextWord(words), line);
        type = nextWord(words);
    }
    property.type = typeNamed(type, line);
    property.name = lowerCase(nextWord(words));
    return property;
}

std::optional<std::size_t> findProperty(const Element& element, std::initializer_list<std::string_view> names,
                                        bool isList) {
    for (const std::string_view name : names) {
        const auto found = std::ranges::find(element.properties, name, &Property::name);
        if (found != element.properties.end() && found->lengthType.has_value() == isList) {
            return found - element.properties.begin();
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<std::size_t> Element::findList(std::initializer_list<std::string_view> names) const {
    return findProperty(*this, names, true);
}

std::optional<std::size_t> Element::findNumber(std::initializer_list<std::string_view> names) const {
    return findProperty(*this, names, false);
}

Header readHeader(FileStream& file) {
    if (!file.peek(3).starts_with("ply")) { // binary data could pass for UTF-16
        file.beginText();
    }
    std::optional<std::string_view> words;
    while ((words = file.takeLine()) && trim(*words).empty()) {
    }
    if (!words || lowerCase(nextWord(*words)) != "ply") {
        throw Fault(0, "the file does not start with \"ply\", so it is not a PLY model");
    }
    // Data may start with the byte of an LF, so the first line tells how the last one ends.
    const bool endsInCrLf = file.tookCarriageReturn() && file.peek(1) == "\n";
    Header header;
    bool hasFormat = false;
    while ((words = file.takeLine())) {
        const std::string keyword = lowerCase(nextWord(*words));
        if (keyword == "end_header" && !hasFormat) {
            throw Fault(file.line(), "the header has no \"format\" line");
        }
        if (keyword == "end_header") {
            if (header.storage != Storage::Text && endsInCrLf && file.tookCarriageReturn()) {
                file.take(1);
            }
            return header;
        }
        if (keyword == "format") {
            header.storage = storageNamed(nextWord(*words), file.line());
            hasFormat = true;
        } else if (keyword == "element") {
            header.elements.push_back(parseElement(*words, file.line()));
        } else if (keyword == "property" && header.elements.empty()) {
            throw Fault(file.line(), "the property comes before any element");
        } else if (keyword == "property") {
            header.elements.back().properties.push_back(parseProperty(*words, file.line()));
        } else if (keyword == "comment" && lowerCase(nextWord(*words)) == "texturefile") {
            header.textures.push_back({std::string(trim(*words)), file.line()});
        }
    }
    throw Fault(0, "the header has no \"end_header\" line, so the file is cut short or damaged");
}

} // namespace viewlab::reader::ply
