#include "io/obj/block_joiner.h"

#include "base/limits.h"
#include "base/text.h"
#include "io/obj/statements.h"

#include <fmt/format.h>

#include <algorithm>

namespace viewlab::reader::obj {
namespace {

/// To be called before the triangle's vertices join `triangles`.
inline void appendIndices(CornerIndices& indices, const glm::uvec3& own, const glm::uvec3& vertices,
                          const std::vector<glm::uvec3>& triangles) {
    using Form = CornerIndices::Form;
    if (indices.form != Form::Listed) {
        if (triangles.empty() && own == vertices) {
            indices.form = Form::AsVertices;
        }
        if (own == indices.at(0, vertices)) {
            return;
        }
        indices.spellOut(triangles);
    }
    indices.listed.push_back(own);
}

} // namespace

/// Growing as if the rest of the file were like this block saves most of the copying that doubling would do,
/// and memory that is reserved but never touched costs nothing.
template <class Item>
void BlockJoiner::makeRoom(std::vector<Item>& items, std::size_t more) const {
    const std::size_t needed = items.size() + more;
    checkItemCount(needed);
    if (needed > items.capacity()) {
        const auto likely = needed + static_cast<std::size_t>(static_cast<double>(more) * blocksToCome_);
        items.reserve(std::clamp(likely, needed + needed / 2, 64 * needed));
    }
}

template <class Item>
void BlockJoiner::appendItems(std::vector<Item>& items, const std::vector<Item>& more,
                              Numbering& numbering) const {
    numbering.beforeBlock = items.size();
    makeRoom(items, more.size());
    items.insert(items.end(), more.begin(), more.end());
    numbering.count = items.size();
}

inline std::uint32_t BlockJoiner::resolve(Numbering& numbering, std::int32_t index,
                                          std::uint32_t beforeElement) {
    // An index that was left out wraps round to kNoIndex.
    if (static_cast<std::uint32_t>(index) <= numbering.count && (index != 0 || !numbering.essential)) {
        return static_cast<std::uint32_t>(index) - 1;
    }
    return resolveUnusual(numbering, index, beforeElement);
}

std::uint32_t BlockJoiner::resolveUnusual(Numbering& numbering, std::int32_t index,
                                          std::uint32_t beforeElement) {
    if (index > 0) {
        if (numbering.ahead.empty() || index > numbering.ahead.back().index) {
            numbering.ahead.push_back({index, line_});
        }
        return static_cast<std::uint32_t>(index - 1);
    }
    if (index == 0) {
        throw Fault(line_, "there is no vertex 0: OBJ counts from 1");
    }
    const std::size_t before = numbering.beforeBlock + beforeElement;
    if (const auto back = static_cast<std::size_t>(-index); back <= before) {
        return static_cast<std::uint32_t>(before - back);
    }
    complain(numbering, line_,
             fmt::format("there is no {} {}: this line comes after {}", numbering.one, index,
                         formatCount(before, numbering.one, numbering.many)));
    return kNoIndex;
}

void BlockJoiner::complain(const Numbering& numbering, LineNumber line, const std::string& cause) {
    if (numbering.essential) {
        throw Fault(line, cause);
    }
    warnings_.add(Topic::BadAttributeIndex, line, cause);
}

void BlockJoiner::checkAhead(Numbering& numbering) {
    for (const Reference& reference : numbering.ahead) {
        if (static_cast<std::size_t>(reference.index) > numbering.count) {
            complain(numbering, reference.line,
                     fmt::format("there is no {} {}: the file has {}", numbering.one, reference.index,
                                 formatCount(numbering.count, numbering.one, numbering.many)));
            numbering.leftOutOfRange = true;
            return;
        }
    }
}

void BlockJoiner::dropOutOfRange(CornerIndices& indices, const Numbering& numbering) const {
    if (numbering.count == 0) {
        indices = {};
    } else if (numbering.leftOutOfRange) {
        indices.spellOut(contents_.mesh.triangles);
        for (glm::uvec3& triangle : indices.listed) {
            for (int corner = 0; corner < 3; ++corner) {
                triangle[corner] = triangle[corner] < numbering.count ? triangle[corner] : kNoIndex;
            }
        }
    }
}

void BlockJoiner::apply(const Setting& setting) {
    const LineNumber line = linesBefore_ + setting.line;
    if (setting.kind == SettingKind::Library) {
        const std::size_t part = materialNumbers_.empty() ? part_ : partOfLibrary_.size();
        const auto known = partOfLibrary_.try_emplace(setting.arguments, part).first;
        if (!materialNumbers_.empty() && known->second != part_) {
            materialNumbers_ = decltype(materialNumbers_)();
            part_ = known->second;
        }
        contents_.libraries.push_back({setting.arguments, line, part_});
    } else if (setting.kind == SettingKind::Material) {
        nextMaterial_ = {setting.arguments, line, part_};
    } else if (setting.kind == SettingKind::Object) {
        contents_.groups.push_back(groupFromHere(bareName(setting.arguments), contents_.mesh));
    } else {
        std::string name = lowerCase(trimBlanks(beforeComment(setting.arguments)));
        name.erase(0, name.find_first_not_of('0'));
        const auto next = static_cast<std::uint32_t>(groupNumbers_.size() + 1);
        const std::uint32_t group =
            name.empty() || name == "off" ? kFlatGroup : groupNumbers_.try_emplace(name, next).first->second;
        const auto first = static_cast<std::uint32_t>(contents_.mesh.triangles.size());
        if (contents_.smoothing.back().firstTriangle == first) {
            contents_.smoothing.pop_back();
        }
        contents_.smoothing.push_back({first, group});
    }
}

void BlockJoiner::startRun() {
    std::int32_t material = kNoMaterial;
    if (!nextMaterial_->text.empty()) {
        const auto [entry, isNew] = materialNumbers_.try_emplace(
            nextMaterial_->text, static_cast<std::int32_t>(contents_.materialNames.size()));
        if (isNew) {
            contents_.materialNames.push_back(*nextMaterial_);
        }
        material = entry->second;
    }
    contents_.mesh.runs.push_back({static_cast<std::uint32_t>(contents_.mesh.triangles.size()), 0, material});
    nextMaterial_.reset();
}

inline void BlockJoiner::addFace(const Element& face, const WrittenCorner* corners) {
    Mesh& mesh = contents_.mesh;
    if (nextMaterial_) {
        startRun();
    }
    mesh.runs.back().triangleCount += face.cornerCount - 2;
    if (face.cornerCount > 3 && mesh.faceStarts.empty()) {
        startListingFaces(mesh);
    }
    const bool keepsFaces = !mesh.faceStarts.empty();
    glm::uvec3 vertices(0);
    glm::uvec3 uvs(0);
    glm::uvec3 normals(0);
    for (std::uint32_t i = 0; i < face.cornerCount; ++i) {
        // Each triangle of the fan has the first corner, the last one and this one.
        const auto advance = [i](glm::uvec3& fan, std::uint32_t index) {
            fan = {i == 0 ? index : fan.x, fan.z, index};
        };
        advance(vertices, resolve(vertices_, corners[i].vertex, face.verticesBefore));
        advance(uvs, resolve(uvs_, corners[i].uv, face.uvsBefore));
        advance(normals, resolve(normals_, corners[i].normal, face.normalsBefore));
        if (keepsFaces) {
            mesh.faceCorners.push_back(vertices.z);
        }
        if (i >= 2) {
            appendIndices(contents_.cornerUvs, uvs, vertices, mesh.triangles);
            appendIndices(contents_.cornerNormals, normals, vertices, mesh.triangles);
            mesh.triangles.push_back(vertices);
        }
    }
    if (keepsFaces) {
        mesh.faceStarts.push_back(static_cast<std::uint32_t>(mesh.faceCorners.size()));
    }
}

void BlockJoiner::addLinesOrPoints(const Element& element, const WrittenCorner* corners) {
    VertexIndex previous = 0;
    for (std::uint32_t i = 0; i < element.cornerCount; ++i) {
        const VertexIndex vertex = resolve(vertices_, corners[i].vertex, element.verticesBefore);
        if (element.kind == ElementKind::Points) {
            contents_.mesh.points.push_back(vertex);
        } else if (i > 0) {
            contents_.mesh.lines.emplace_back(previous, vertex);
        }
        previous = vertex;
    }
}

void BlockJoiner::makeRoomForElements(const Block& block) {
    std::size_t faces = 0;
    std::size_t triangles = 0;
    std::size_t lines = 0;
    std::size_t points = 0;
    for (const Element& element : block.elements) {
        if (element.kind == ElementKind::Face) {
            ++faces;
            triangles += element.cornerCount - 2;
        } else if (element.kind == ElementKind::Polyline) {
            lines += element.cornerCount - 1;
        } else {
            points += element.cornerCount;
        }
    }
    Mesh& mesh = contents_.mesh;
    makeRoom(mesh.triangles, triangles);
    makeRoom(mesh.lines, lines);
    makeRoom(mesh.points, points);
    if (triangles > faces || !mesh.faceStarts.empty()) {
        makeRoom(mesh.faceStarts, faces);
        makeRoom(mesh.faceCorners, triangles + 2 * faces);
    }
    for (CornerIndices* indices : {&contents_.cornerUvs, &contents_.cornerNormals}) {
        if (indices->form == CornerIndices::Form::Listed) {
            indices->listed.reserve(mesh.triangles.capacity());
        }
    }
}

void BlockJoiner::append(const Block& block) {
    const auto blockBytes = static_cast<double>(std::max<std::uintmax_t>(block.endInFile - bytesBefore_, 1));
    blocksToCome_ = 1.1 * static_cast<double>(fileBytes_ - block.endInFile) / blockBytes;
    bytesBefore_ = block.endInFile;
    makeRoomForElements(block);
    if (!block.colors.empty()) {
        contents_.colors.resize(contents_.positions.size(), glm::vec4(kUnwritten));
        makeRoom(contents_.colors, block.colors.size());
        contents_.colors.insert(contents_.colors.end(), block.colors.begin(), block.colors.end());
    }
    appendItems(contents_.positions, block.positions, vertices_);
    appendItems(contents_.uvs, block.uvs, uvs_);
    appendItems(contents_.normals, block.normals, normals_);
    warnings_.append(block.warnings, linesBefore_);
    if (const auto& first = block.firstUndefinedVertex; first && !contents_.firstUndefinedVertex) {
        contents_.firstUndefinedVertex.emplace(linesBefore_ + first->line, first->what());
    }

    auto setting = block.settings.begin();
    const WrittenCorner* corners = block.corners.data();
    for (std::size_t i = 0; i < block.elements.size(); ++i) {
        for (; setting != block.settings.end() && setting->elementsBefore == i; ++setting) {
            apply(*setting);
        }
        const Element& element = block.elements[i];
        line_ = linesBefore_ + element.line;
        if (element.kind == ElementKind::Face) {

            addFace(element, corners);
        } else {
            addLinesOrPoints(element, corners);
        }
        corners += element.cornerCount;
    }
    for (; setting != block.settings.end(); ++setting) {
        apply(*setting);
    }
    if (block.fault) {
        throw Fault(block.fault->line == 0 ? 0 : linesBefore_ + block.fault->line, block.fault->what());
    }
    linesBefore_ += block.line;
}

void BlockJoiner::finish() {
    for (Numbering* numbering : {&vertices_, &uvs_, &normals_}) {
        checkAhead(*numbering);
    }
    dropOutOfRange(contents_.cornerUvs, uvs_);
    dropOutOfRange(contents_.cornerNormals, normals_);
}

} // namespace viewlab::reader::obj
