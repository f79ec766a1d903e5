#include "scene/object.h"

#include "base/text.h"
#include "scene/looks.h"

namespace viewlab {

std::shared_ptr<const Mesh> plainMesh(std::vector<glm::vec3> positions, std::vector<glm::uvec3> triangles,
                                      std::vector<glm::uvec2> lines, std::vector<VertexIndex> points) {
    Mesh mesh{.positions = std::move(positions),
              .triangles = std::move(triangles),
              .lines = std::move(lines),
              .points = std::move(points)};
    if (!mesh.triangles.empty()) {
        mesh.runs = {{0, static_cast<std::uint32_t>(mesh.triangles.size()), kNoMaterial}};
    }
    for (const glm::vec3& position : mesh.positions) {
        mesh.bounds.add(dvec3(position));
    }
    surveyLooks(mesh);
    return std::make_shared<const Mesh>(std::move(mesh));
}

Object shapeObject(Shape shape) {
    return {choiceOf(shape).label, shape, shapeMesh(shape)};
}

Object modelObject(const std::filesystem::path& path, std::shared_ptr<const Model> model) {
    const std::u8string stem = path.stem().u8string();
    // MinGW's absolute() would take \\server\share for a folder of the present drive.
    const bool onShare = path.native().find_first_not_of(std::filesystem::path::preferred_separator) == 2;
    return {.name = printable(std::string(stem.begin(), stem.end())),
            .source = ModelFile{onShare ? path : std::filesystem::absolute(path)},
            .mesh = model && model->nodes.empty() ? model->mesh : nullptr,
            .model = std::move(model)};
}

} // namespace viewlab
