#include "io/stl/read_stl.h"

#include "base/text.h"
#include "io/model/assembly.h"
#include "io/model/file_stream.h"
#include "io/stl/welder.h"

#include <fmt/format.h>

namespace viewlab::reader::stl {
namespace {

constexpr std::size_t kHeaderBytes = 84;   ///< 80 of any text, and the number of triangles
constexpr std::size_t kTriangleBytes = 50; ///< a normal, three corners, and 16 spare bits

std::uint32_t statedTriangles(std::string_view header) {
    return fromLittleEndian<std::uint32_t>(&header[kHeaderBytes - 4]);
}

glm::vec3 cornerIn(std::string_view record, int corner) {
    return fromLittleEndian<glm::vec3>(&record[12 + 12 * corner]);
}

bool hasBinarySize(const FileHead& head) {
    return head.bytes.size() >= kHeaderBytes &&
           head.fileBytes == kHeaderBytes + std::uintmax_t{kTriangleBytes} * statedTriangles(head.bytes);
}

/// Many binary files start with "solid" too.
bool isText(const FileHead& head) {
    const bool hasFacets = head.has("outer loop") || head.has("endsolid");
    return head.text.starts_with("solid") && !hasBinarySize(head) && (hasFacets || !head.has({"\0", 1}));
}

/// The spare bits hold five for each of red, green and blue, in one of two ways.
class FacetColors {
public:
    FacetColors(std::string_view header, std::span<const std::uint16_t> spareBits) {
        constexpr std::string_view kMark = "COLOR=";
        if (const std::size_t at = header.find(kMark); at <= 80 - kMark.size() - 4) {
            whole_ = fromLittleEndian<glm::u8vec4>(&header[at + kMark.size()]);
            whole_->a = 255;
            // MeshLab writes this header with a mid grey, and then sets the top bit of every face.
            topBitIsIdle_ = std::ranges::all_of(spareBits, [](unsigned bits) { return bits >= 0x8000U; }) &&
                            (whole_ == glm::u8vec4(127, 127, 127, 255) ||
                             std::ranges::adjacent_find(spareBits, std::not_equal_to()) != spareBits.end());
        }
    }

    std::optional<glm::u8vec4> of(unsigned bits) const {
        const auto channel = [&](unsigned shift) { return (((bits >> shift) & 31U) * 255 + 15) / 31; };
        const bool top = (bits & 0x8000U) != 0;
        if (whole_) { // Materialise Magics: the top bit asks for the header's colour
            return top && !topBitIsIdle_ ? *whole_ : glm::u8vec4(channel(0), channel(5), channel(10), 255);
        }
        // VisCAM and SolidView: the top bit says that there is a colour
        return top ? std::optional(glm::u8vec4(channel(10), channel(5), channel(0), 255)) : std::nullopt;
    }

    /// What a program writes that does not know of the header's colour, and so means no black.
    std::optional<glm::u8vec4> ofAllZeros() const { return whole_; }

private:
    std::optional<glm::u8vec4> whole_;
    bool topBitIsIdle_ = false;
};

std::size_t triangleCount(std::uint32_t stated, std::uintmax_t bodyBytes, Warnings& warnings) {
    const std::uintmax_t present = bodyBytes / kTriangleBytes;
    checkItemCount(present);
    if (stated > present) {
        throw Fault(0, fmt::format("the file is cut short: its header promises {}, and it holds {}",
                                   formatCount(stated, "triangle", "triangles"), present));
    }
    if (stated == 0 && present > 0 && bodyBytes % kTriangleBytes == 0) {
        warnings.add(Topic::Shape, 0,
                     "the header counts no triangles, so they were counted from the file's size");
        return static_cast<std::size_t>(present);
    }
    if (stated < present) {
        warnings.add(
            Topic::Shape, 0,
            fmt::format("{} after the last triangle that the header counts are left out",
                        formatCount(bodyBytes - std::uintmax_t{kTriangleBytes} * stated, "byte", "bytes")));
    }
    return stated;
}

void readBinary(FileStream& file, Geometry& geometry, Warnings& warnings) {
    const std::string header(file.take(kHeaderBytes));
    if (header.size() < kHeaderBytes) {
        throw Fault(0, "the file is no STL text, which starts with \"solid\", and too short for binary STL");
    }
    const std::size_t count = triangleCount(statedTriangles(header), file.bytesLeft(), warnings);
    Welder welder(geometry, count / 2); // a closed surface has half as many vertices as triangles
    std::vector<std::uint16_t> spareBits(count);
    geometry.mesh.triangles.resize(count);
    for (std::size_t i = 0; i < count; ++i) {
        constexpr std::size_t kAhead = 16 * kTriangleBytes;
        const std::string_view coming = file.peek(kAhead + kTriangleBytes);
        for (int corner = 0; corner < 3 && coming.size() == kAhead + kTriangleBytes; ++corner) {
            welder.expect(cornerIn(coming.substr(kAhead), corner));
        }
        const std::string_view record = file.take(kTriangleBytes);
        if (record.size() < kTriangleBytes) {
            throw Fault(0, "the file became shorter while it was read");
        }
        for (int corner = 0; corner < 3; ++corner) {
            geometry.mesh.triangles[i][corner] = welder.vertexAt(cornerIn(record, corner), 0);
        }
        spareBits[i] = fromLittleEndian<std::uint16_t>(&record[48]);
    }
    const FacetColors colors(header, spareBits);
    if (std::ranges::all_of(spareBits, std::logical_not())) {
        if (const auto color = colors.ofAllZeros()) {
            geometry.mesh.colors.assign(geometry.positions.size(), *color);
        }
    } else if (std::ranges::any_of(spareBits, [&](unsigned bits) { return colors.of(bits).has_value(); })) {
        for (const unsigned bits : spareBits) {
            geometry.triangleColors.push_back(colors.of(bits).value_or(kPlainVertexColor));
        }
    }
}

dvec3 takePosition(std::string_view& words, LineNumber line) {
    dvec3 position;
    for (int axis = 0; axis < 3; ++axis) {
        const std::string_view word = nextWord(words);
        const std::optional<double> number = numberIn(word);
        if (!number) {
            throw Fault(line, word.empty()
                                  ? fmt::format("the vertex has {} of its 3 numbers", axis)
                                  : fmt::format("the vertex has {} in place of a number", excerpt(word)));
        }
        position[axis] = *number;
    }
    return position;
}

/// Goes by the words, since a few programs put a whole facet on one line.
void readText(FileStream& file, Geometry& geometry, Warnings& warnings) {
    file.beginText();
    Welder welder(geometry, static_cast<std::size_t>(file.bytesLeft() / 500));
    std::vector<VertexIndex> loop;
    bool inSolid = false;
    while (std::optional<std::string_view> words = file.takeLine()) {
        for (std::string word; !(word = lowerCase(nextWord(*words))).empty();) {
            if (word == "vertex") {
                loop.push_back(welder.vertexAt(takePosition(*words, file.line()), file.line()));
            } else if ((word == "endloop" || word == "endfacet" || word == "facet") && !loop.empty()) {
                if (loop.size() > limits::kFaceCorners) {
                    throw Fault(file.line(), fmt::format("the facet is past the limit of {} corners",
                                                         limits::kFaceCorners));
                }
                if (loop.size() < 3) {
                    warnings.add(Topic::ShortElement, file.line(),
                                 "a facet needs three corners; this one is left out");
                } else {
                    geometry.addFace(loop);
                }
                loop.clear();
            } else if (word == "solid" || word == "endsolid") {
                inSolid = word == "solid";
                const std::string rest = lowerCase(*words);
                const std::size_t facet =
                    rest.find("facet normal"); // the name ends with its line, or before that
                const std::string_view name =
                    words->substr(0, inSolid || facet == std::string::npos ? facet : rest.find("solid"));
                if (inSolid) {
                    geometry.groups.push_back(groupFromHere(trim(name), geometry.mesh));
                }
                words->remove_prefix(name.size());
            }
        }
    }
    if (!loop.empty()) {
        throw Fault(file.line(), "the file is cut short in the middle of a facet");
    }
    if (inSolid) {
        warnings.add(Topic::Shape, file.line(), "there is no \"endsolid\", so the file may be cut short");
    }
}

} // namespace
} // namespace viewlab::reader::stl

namespace viewlab {

bool looksLikeStl(const reader::FileHead& head, bool named) {
    return reader::stl::hasBinarySize(head) ||
           (head.text.starts_with("solid") && (named || head.has("facet") || head.has("endsolid"))) ||
           (named && reader::formatByContent(head.bytes) == reader::kSomeBinaryFile);
}

Model readStl(const Path& path, LoadProgress* progress) {
    return reader::modelOrRefusal(path, [&](reader::Warnings& warnings) {
        reader::FileStream file(path, {progress, 0.0, 0.9});
        // The facets' normals are often wrong or zero, and say no more than the corners do.
        reader::Geometry geometry{.smoothing = {{0, reader::kFlatGroup}}};
        const std::string firstBytes(file.peek(4096));
        const bool isText = reader::stl::isText({firstBytes, file.bytesLeft()});
        (isText ? reader::stl::readText : reader::stl::readBinary)(file, geometry, warnings);
        if (geometry.mesh.triangles.empty()) {
            throw reader::Fault(0, "the file has no triangles");
        }
        Model model = reader::modelOf(geometry, warnings, {progress, 0.9, 1.0});
        model.endsMidLine = file.endedMidLine();
        return model;
    });
}

} // namespace viewlab
