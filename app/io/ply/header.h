#pragma once

#include "io/model/file_stream.h"

namespace viewlab::reader::ply {

enum class Storage { Text, LittleEndian, BigEndian };
enum class Type { Int8, Uint8, Int16, Uint16, Int32, Uint32, Int64, Uint64, Float32, Float64 };

constexpr std::size_t bytesOf(Type type) {
    return std::array<std::size_t, 10>{1, 1, 2, 2, 4, 4, 8, 8, 4, 8}[static_cast<std::size_t>(type)];
}

struct Property {
    std::string name; ///< in small letters
    Type type = Type::Float32;
    std::optional<Type> lengthType; ///< present for a list
};

struct Element {
    std::string name; ///< in small letters
    std::size_t count = 0;
    LineNumber line = 0;
    std::vector<Property> properties;

    /// The index of the first of these that it has, as a list or as a single number.
    std::optional<std::size_t> findList(std::initializer_list<std::string_view> names) const;
    std::optional<std::size_t> findNumber(std::initializer_list<std::string_view> names) const;
};

struct TextureName {
    std::string written;
    LineNumber line = 0;
};

struct Header {
    Storage storage = Storage::Text;
    std::vector<Element> elements;
    std::vector<TextureName> textures; ///< from MeshLab's "comment TextureFile" lines
};

/// Leaves the file at the start of its data. Throws Fault.
Header readHeader(FileStream& file);

} // namespace viewlab::reader::ply
