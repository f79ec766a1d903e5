#include "workbench/model_watch.h"

#include <algorithm>
#include <set>
#include <utility>

namespace viewlab {

ModelWatch::Stamps ModelWatch::stampsOf(const std::vector<Path>& files) {
    Stamps stamps;
    for (const Path& file : files) {
        std::error_code missingIsAStampToo;
        stamps.emplace_back(lastWriteTime(file), std::filesystem::file_size(file, missingIsAStampToo));
    }
    return stamps;
}

void ModelWatch::noteRead(const Path& path, const Model& model, FileTime readFrom) {
    Watched watched{
        model.companions, {}, {}, model.endsMidLine, model.mesh && !model.mesh->triangles.empty()};
    watched.files.push_back(path);
    watched.handled = stampsOf(watched.files);
    const auto now = FileTime::clock::now();
    // A time in the future is a wrong clock and not a change.
    if (std::ranges::any_of(watched.handled,
                            [&](const auto& s) { return s.first > readFrom && s.first <= now; })) {
        watched.handled.clear();
    }
    watched_[path] = std::move(watched);
}

std::optional<Path> ModelWatch::poll(const Document& document) {
    for (const Path& path : modelPaths(document)) {
        if (!watched_.contains(path)) {
            watched_[path] = {{path}, stampsOf({path})}; // a placeholder, whose file may yet turn up
        }
        Watched& watched = watched_[path];
        const Stamps stamps = stampsOf(watched.files);
        if (std::exchange(watched.lastSeen, stamps) == stamps && stamps != watched.handled) {
            watched.handled = stamps;
            return path;
        }
    }
    return std::nullopt;
}

bool ModelWatch::looksHalfWritten(const Path& path, const Model& model) const {
    const auto found = watched_.find(path);
    // Vertices come before faces, so a file cut off early reads as a point cloud.
    const bool onlyVertices = model.mesh && model.mesh->triangles.empty() && model.mesh->lines.empty();
    return found != watched_.end() &&
           ((model.endsMidLine && !found->second.endsMidLine) || (onlyVertices && found->second.hasFaces));
}

std::vector<Path> modelPaths(const Document& document) {
    std::set<Path> paths;
    for (const Object& object : document.objects) {
        if (const auto* model = std::get_if<ModelFile>(&object.source)) {
            paths.insert(model->path);
        }
    }
    return {paths.begin(), paths.end()};
}

} // namespace viewlab
