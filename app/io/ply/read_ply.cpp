#include "io/ply/read_ply.h"

#include "base/text.h"
#include "io/model/assembly.h"
#include "io/model/file_finder.h"
#include "io/model/textures.h"
#include "io/ply/colors.h"

#include <fmt/format.h>

namespace viewlab::reader::ply {
namespace {

/// For normals and texture coordinates, where "nan" spoils nothing else.
float finiteOrZero(double value) {
    return std::abs(value) <= limits::kModelCoordinate ? static_cast<float>(value) : 0.0F;
}

class PlyReader {
public:
    PlyReader(FileStream& file, Warnings& warnings)
        : file_(file), warnings_(warnings), header_(readHeader(file)) {}

    Geometry readElements() {
        const auto vertices = std::ranges::find(header_.elements, "vertex", &Element::name);
        if (vertices == header_.elements.end() || vertices->count == 0) {
            throw Fault(0, "the file has no vertices");
        }
        vertexCount_ = vertices->count;
        for (const Element& element : header_.elements) {
            Rows rows(file_, header_.storage, element, warnings_);
            if (&element == &*vertices) {
                readVertices(rows);
            } else if (element.name == "face" || element.name == "tristrips") {
                readFaces(rows);
            } else if (element.name == "edge") {
                readEdges(rows);
            }
            while (rows.next()) {
            }
        }
        if (!trim(file_.peek(4096)).empty()) {
            warnings_.add(Topic::Shape, 0,
                          fmt::format("{} follow what the header describes, so it may be wrong",
                                      formatCount(file_.bytesLeft(), "byte", "bytes")));
        }
        const std::vector<glm::u8vec4>& colors = geometry_.mesh.colors;
        if (geometry_.triangleColors.size() != geometry_.mesh.triangles.size() ||
            std::ranges::adjacent_find(colors, std::not_equal_to()) != colors.end()) {
            geometry_.triangleColors.clear();
        }
        if (CornerIndices& uvs = geometry_.cornerUvs; !cornerUvs_.empty()) {
            geometry_.uvs = std::move(cornerUvs_);
            uvs.form = CornerIndices::Form::Listed;
            uvs.listed.resize(geometry_.mesh.triangles.size(), glm::uvec3(kNoIndex));
        }
        return std::move(geometry_);
    }

    const std::vector<TextureName>& textureNames() const { return header_.textures; }

private:
    void readVertices(Rows& rows) {
        const Element& element = rows.element();
        const auto x = element.findNumber({"x"});
        const auto y = element.findNumber({"y"});
        const auto z = element.findNumber({"z"});
        if (!x || !y) {
            throw Fault(element.line, "the vertices have no properties named x and y");
        }
        const auto nx = element.findNumber({"nx", "normal_x"});
        const auto ny = element.findNumber({"ny", "normal_y"});
        const auto nz = element.findNumber({"nz", "normal_z"});
        const auto u = element.findNumber({"u", "s", "texture_u", "texture_s"});
        const auto v = element.findNumber({"v", "t", "texture_v", "texture_t"});
        const auto attribute = [&](std::size_t property) { return finiteOrZero(rows.number(property)); };
        Colors colors(element);
        geometry_.positions.reserve(element.count);
        while (rows.next()) {
            geometry_.addPosition({rows.number(*x), rows.number(*y), z ? rows.number(*z) : 0.0}, rows.line());
            if (nx && ny && nz) {
                geometry_.normals.emplace_back(attribute(*nx), attribute(*ny), attribute(*nz));
            }
            if (u && v) {
                geometry_.uvs.emplace_back(attribute(*u), attribute(*v));
            }
            colors.add(rows);
        }
        geometry_.mesh.colors = colors.take();
        using Form = CornerIndices::Form;
        geometry_.cornerNormals.form = geometry_.normals.empty() ? Form::Absent : Form::AsVertices;
        geometry_.cornerUvs.form = geometry_.uvs.empty() ? Form::Absent : Form::AsVertices;
    }

    VertexIndex vertexNumbered(double index, const Rows& rows) const {
        if (!(index >= 0.0 && index < static_cast<double>(vertexCount_)) ||
            index != static_cast<VertexIndex>(index)) {
            throw Fault(rows.line(),
                        fmt::format("{} uses vertex {}, and the file has {}, counted from 0", rows.name(),
                                    index, formatCount(vertexCount_, "vertex", "vertices")));
        }
        return static_cast<VertexIndex>(index);
    }

    void readFaces(Rows& rows) {
        const Element& element = rows.element();
        const auto indices = element.findList({"vertex_indices", "vertex_index", "vertex_ids"});
        if (!indices && element.count > 0) {
            throw Fault(element.line, "the faces have no list named vertex_indices or vertex_index");
        }
        const auto uvs = element.findList({"texcoord"});
        const auto texture = element.findNumber({"texnumber"});
        const bool areStrips = element.name == "tristrips";
        Colors colors(element);
        const std::vector<glm::uvec3>& triangles = geometry_.mesh.triangles;
        geometry_.mesh.triangles.reserve(triangles.size() + element.count);
        while (indices && rows.next()) {
            const std::size_t before = triangles.size();
            areStrips ? addStrips(rows.list(*indices), rows) : addPolygon(rows.list(*indices), rows);
            colors.add(rows, triangles.size() - before);
            if (uvs && !areStrips && triangles.size() > before &&
                rows.list(*uvs).size() == 2 * corners_.size()) {
                addCornerUvs(rows.list(*uvs), before);
            }
            extendRuns(texture ? rows.number(*texture) : 0.0, before);
        }
        if (element.count > 0) {
            geometry_.triangleColors = colors.take();
        }
    }

    void addPolygon(std::span<const double> indices, const Rows& rows) {
        if (indices.size() > limits::kFaceCorners) {
            throw Fault(rows.line(),
                        fmt::format("{} is past the limit of {} corners", rows.name(), limits::kFaceCorners));
        }
        corners_.clear();
        for (const double index : indices) {
            corners_.push_back(vertexNumbered(index, rows));
        }
        if (corners_.size() >= 3) {
            geometry_.addFace(corners_);
        } else if (corners_.size() == 2) {
            geometry_.mesh.lines.emplace_back(corners_[0], corners_[1]);
        } else {
            warnings_.add(Topic::ShortElement, rows.line(),
                          fmt::format("{} has too few corners, and is left out", rows.name()));
        }
    }

    /// An index of −1 ends a strip. Every other triangle of one is wound backwards.
    void addStrips(std::span<const double> indices, const Rows& rows) {
        std::array<VertexIndex, 3> last{};
        std::size_t length = 0;
        for (const double index : indices) {
            if (index == -1.0) {
                length = 0;
                continue;
            }
            last = {last[1], last[2], vertexNumbered(index, rows)};
            if (++length >= 3 && last[0] != last[1] && last[1] != last[2] && last[0] != last[2]) {
                geometry_.addFace(length % 2 == 1 ? last : std::array{last[1], last[0], last[2]});
            }
        }
    }

    void addCornerUvs(std::span<const double> pairs, std::size_t firstTriangle) {
        const auto first = static_cast<std::uint32_t>(cornerUvs_.size());
        for (std::size_t i = 0; i < pairs.size(); i += 2) {
            cornerUvs_.emplace_back(finiteOrZero(pairs[i]), finiteOrZero(pairs[i + 1]));
        }
        std::vector<glm::uvec3>& listed = geometry_.cornerUvs.listed;
        listed.resize(firstTriangle, glm::uvec3(kNoIndex));
        for (std::uint32_t corner = first + 2; corner < cornerUvs_.size(); ++corner) {
            listed.emplace_back(first, corner - 1, corner);
        }
    }

    /// Each texture is a material.
    void extendRuns(double texture, std::size_t firstTriangle) {
        checkItemCount(geometry_.mesh.triangles.size());
        const auto added = static_cast<std::uint32_t>(geometry_.mesh.triangles.size() - firstTriangle);
        const bool isNamed = texture >= 0.0 && texture < static_cast<double>(header_.textures.size());
        const std::int32_t material = isNamed ? static_cast<std::int32_t>(texture) : kNoMaterial;
        std::vector<MaterialRun>& runs = geometry_.mesh.runs;
        if (!runs.empty() && runs.back().material == material) {
            runs.back().triangleCount += added;
        } else if (added > 0) {
            runs.push_back({static_cast<std::uint32_t>(firstTriangle), added, material});
        }
    }

    void readEdges(Rows& rows) {
        const auto from = rows.element().findNumber({"vertex1"});
        const auto to = rows.element().findNumber({"vertex2"});
        if (const Element& element = rows.element();
            element.count > 0 && (!from || !to || element.findNumber({"red"}))) {
            warnings_.add(Topic::NotShown, element.line,
                          from && to ? "the edges' own colours are not drawn"
                                     : "the edges are left out: they have no vertex1 and vertex2");
        }
        while (from && to && rows.next()) {
            geometry_.mesh.lines.emplace_back(vertexNumbered(rows.number(*from), rows),
                                              vertexNumbered(rows.number(*to), rows));
        }
    }

    FileStream& file_;
    Warnings& warnings_;
    Header header_;
    std::size_t vertexCount_ = 0;
    Geometry geometry_;
    std::vector<glm::vec2> cornerUvs_; ///< those of faces, which count for more than those of vertices
    std::vector<VertexIndex> corners_;
};

/// Gives the mesh a material for each, and returns the files that were read or looked for.
std::vector<Path> loadNamedTextures(std::span<const TextureName> names, const Path& folder,
                                    Geometry& geometry, Warnings& warnings, const Stage& stage) {
    FileFinder finder;
    std::vector<Texture> textures;
    std::vector<Path> files;
    for (const TextureName& name : names) {
        const std::optional<Path> found = finder.find({&name.written, 1}, {&folder, 1});
        files.push_back(found.value_or(FileFinder::expectedPlace(name.written, folder)));
        textures.push_back({files.back()});
    }
    loadTextures(textures, stage);
    for (std::size_t i = 0; i < names.size(); ++i) {
        Material& material = geometry.mesh.materials.emplace_back(Material{printable(utf8(files[i].stem()))});
        if (!textures[i].image) {
            warnings.add(Topic::Texture, names[i].line, "the texture cannot be used: " + textures[i].problem);
        } else if (geometry.uvs.empty()) {
            warnings.add(Topic::Texture, names[i].line,
                         "the texture is not drawn: the file has no texture coordinates");
        } else {
            geometry.mesh.colorsAreFiller = true; // a scan has the same colours twice
            material = {material.name, glm::vec3(1.0F),   1.0F,
                        files[i],      textures[i].image, textures[i].hasAlpha};
        }
    }
    return files;
}

} // namespace
} // namespace viewlab::reader::ply

namespace viewlab {

bool looksLikePly(const reader::FileHead& head, bool named) {
    return (head.bytes.starts_with("ply") || head.text.starts_with("ply")) &&
           (named || head.has("format ") || head.bytes.find("format ") != std::string_view::npos);
}

Model readPly(const Path& path, LoadProgress* progress) {
    return reader::modelOrRefusal(path, [&](reader::Warnings& warnings) {
        reader::FileStream file(path, {progress, 0.0, 0.7});
        reader::ply::PlyReader ply(file, warnings);
        reader::Geometry geometry = ply.readElements();
        Model model{.endsMidLine = file.endedMidLine()};
        reader::buildShape(geometry, warnings, {progress, 0.7, 0.88});
        model.companions = reader::ply::loadNamedTextures(ply.textureNames(), path.parent_path(), geometry,
                                                          warnings, {progress, 0.88, 0.95});
        reader::finishModel(geometry, model, {progress, 0.95, 1.0});
        return model;
    });
}

} // namespace viewlab
