#include "io/open/linked_scene.h"

#include "base/error.h"
#include "base/limits.h"
#include "io/link/link.h"
#include "platform/os/system.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace viewlab {
namespace {

bool liesIn(const Path& path, const Path& folder) {
    const Path relative = path.lexically_relative(folder);
    return !folder.empty() && !relative.empty() && *relative.begin() != "..";
}

bool linkMayReach(const Path& path, const LinkPlace& place) {
    return liesIn(path, place.site.empty() ? place.folder : place.site);
}

} // namespace

SceneLink linkToScene(Document document, std::string_view pageAddress) {
    const LinkPlace place = linkPlace();
    std::set<std::string> leftBehind;
    for (Object& object : document.objects) {
        if (auto* model = std::get_if<ModelFile>(&object.source);
            model != nullptr && !(object.model && liesIn(model->path, place.site))) {
            leftBehind.insert(utf8(model->path.filename()));
            *model = {
                resolvedPath(place.folder / model->path.filename())}; // the folders are nobody's business
        }
    }
    SceneLink link{
        fmt::format("{}#scene={}", pageAddress, packForLink(sceneText(document, place.folder / "link"))),
        {leftBehind.begin(), leftBehind.end()}};
    if (link.text.size() > limits::kLinkBytes) {
        throw InputError(
            fmt::format("This scene needs a link of {} characters, and the limit is {}. Save it as a file.",
                        link.text.size(), limits::kLinkBytes));
    }
    return link;
}

LoadedScene parseLinkedScene(std::string_view text, const ModelLoader& loadModel) {
    const LinkPlace place = linkPlace();
    const auto loadIfAllowed = [&](const Path& path) {
        if (!linkMayReach(path, place)) {
            throw InputError(fmt::format("{}: a link cannot reach this file", utf8(path.filename())));
        }
        return loadModel(path);
    };
    LoadedScene scene = parseScene(text, "the link", place.folder, loadIfAllowed);
    // Or saving the scene, or reloading its models, would reach them after all.
    for (Object& object : scene.document.objects) {
        if (auto* model = std::get_if<ModelFile>(&object.source);
            model != nullptr && !linkMayReach(model->path, place)) {
            *model = {resolvedPath(place.folder / model->path.filename())};
        }
    }
    return scene;
}

Path linkedFile(const std::string& name) {
    const LinkPlace place = linkPlace();
    if (place.folder.empty()) {
        throw InputError("a page that is opened as a file has no site to load from");
    }
    const bool fromTop = name.starts_with('/') && !place.site.empty();
    const bool isPlain =
        !name.starts_with("//") && name.find_first_of(std::string_view(":\\\0", 3)) == std::string::npos;
    Path path = !isPlain  ? Path()
                : fromTop ? resolvedPath(place.site / pathFromUtf8(name.substr(1)))
                          : resolvedPath(place.folder / pathFromUtf8(name));
    if (name.empty() || !linkMayReach(path, place)) {
        throw InputError(place.site.empty() ? "it must be a path below the working folder"
                                            : "it must be a path on this page's own site");
    }
    return path;
}

} // namespace viewlab
