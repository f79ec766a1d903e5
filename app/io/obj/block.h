#pragma once

#include "io/model/geometry.h"

#include <optional>
#include <span>

namespace viewlab::reader::obj {

/// Indices as written: from 1, negative for counting back, 0 where left out.
struct WrittenCorner {
    std::int32_t vertex = 0;
    std::int32_t uv = 0;
    std::int32_t normal = 0;
};

enum class ElementKind { Face, Polyline, Points };

struct Element {
    ElementKind kind = ElementKind::Face;
    std::uint32_t cornerCount = 0;
    std::uint32_t line = 0;
    // How many of each the block had before this element, for indices that count back.
    std::uint32_t verticesBefore = 0;
    std::uint32_t uvsBefore = 0;
    std::uint32_t normalsBefore = 0;
};

enum class SettingKind { Material, Library, Smoothing, Object };

/// A usemtl, mtllib, s or o statement.
struct Setting {
    SettingKind kind = SettingKind::Material;
    std::size_t elementsBefore = 0;
    std::uint32_t line = 0;
    std::string arguments;
};

/// The text of some whole statements, and what they say. Lines count from the start of the block.
struct Block {
    std::string text;
    std::uintmax_t endInFile = 0;

    std::vector<dvec3> positions;
    std::vector<glm::vec4> colors; ///< as written; ends at the last vertex that has one
    std::vector<glm::vec2> uvs;
    std::vector<glm::vec3> normals;
    std::vector<WrittenCorner> corners;
    std::vector<Element> elements;
    std::vector<Setting> settings;

    std::uint32_t line = 0; ///< the one being parsed; afterwards, how many there are
    Warnings warnings;
    std::optional<Fault> firstUndefinedVertex;
    std::optional<Fault> fault; ///< what stopped the parsing

    /// Forgets what was parsed but keeps the memory.
    void reset();
    /// From x y z and any numbers after them.
    void addVertex(std::span<const double> numbers);
    /// Of the last `cornerCount` corners.
    void addElement(ElementKind kind, std::size_t cornerCount);
};

/// Fills the block from its text.
void parseBlock(Block& block, bool plainLineShortcut);

/// Parses the v, vt, vn and f lines at the start of `text` that need no cleaning, and takes them off it.
/// The values are tinyobjloader's to the last bit, at several times its speed. The text ends in a line end.
void takePlainLines(std::string_view& text, Block& block);

} // namespace viewlab::reader::obj
