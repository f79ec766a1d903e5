// How the workbench takes in what a load has read.
#include "workbench/workbench.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace viewlab {
namespace {

void giveMesh(Document& document, const Path& path, const std::shared_ptr<const Mesh>& mesh) {
    for (std::size_t i = 0; i < document.objects.size(); ++i) {
        Object& object = document.objects[i];
        if (object.source != decltype(object.source)(ModelFile{path})) {
            continue;
        }
        object.mesh = mesh;
        // The traced vertex is followed to its new place, if it still exists.
        for (std::optional<TracedPoint>* place : tracedPointsIn(document)) {
            std::optional<TracedPoint>& traced = *place;
            if (!traced || traced->object != i) {
                continue;
            }
            traced->triangle = traced->triangle < mesh->triangles.size() ? traced->triangle : std::nullopt;
            traced->vertex =
                traced->vertex < mesh->sourceVertexCount() && mesh->isDefined(traced->vertex.value_or(0))
                    ? traced->vertex
                    : std::nullopt;
            traced->position = traced->vertex ? mesh->objectPosition(*traced->vertex) : traced->position;
        }
    }
}

} // namespace

void Workbench::load(std::unique_ptr<Loading> loading, LoadPurpose purpose, AfterLoad then) {
    loading_ = std::move(loading);
    afterLoad_ = std::move(then);
    held_.reset();
    purpose_ = purpose;
    beforeLoad_ = document;
}

bool Workbench::editedDuringLoad() const {
    const auto edited = [&](const Work& work) { return work.isUnsaved() && work.differsFrom(beforeLoad_); };
    return edited(work_) || (aside_ && edited(*aside_));
}

std::optional<Workbench::HeldOpen> Workbench::takeHeldOpen() {
    if (!held_) {
        return std::nullopt;
    }
    return HeldOpen{[this, held = std::move(held_), purpose = purpose_, then = afterLoad_] {
                        finishLoad(*held, purpose, then);
                    },
                    editedDuringLoad()};
}

void Workbench::reloadModels() {
    if (const std::vector<Path> paths = modelPaths(document); !paths.empty()) {
        load(std::make_unique<Loading>(paths, kDefaultPictureSize), LoadPurpose::ForcedReload);
    }
}

void Workbench::restoreLeftBehind(const std::string& lesson, AfterLoad then) {
    if (leftBehind) {
        load(std::make_unique<Loading>(Sources{{leftBehind->file}, {}, lesson}, kDefaultPictureSize),
             LoadPurpose::Restore, std::move(then));
    }
}

void Workbench::discardLeftBehind() {
    if (leftBehind) {
        leftBehind->discard();
        leftBehind.reset();
    }
}

void Workbench::finishLoad(const Loading& loading, LoadPurpose purpose, const AfterLoad& then) {
    beforeLoad_ = {}; // it may hold a large mesh
    if (loading.cancelled()) {
        news = "Loading was cancelled";
        return;
    }
    const bool reloading = purpose == LoadPurpose::Reload || purpose == LoadPurpose::ForcedReload;
    try {
        const OpenedFiles& opened = loading.result();
        noteOpened(opened.warnings);
        if (reloading && !swapMeshes(opened, purpose)) {
            return;
        }
        if (purpose == LoadPurpose::Add) {
            add(opened);
        } else if (!reloading && purpose != LoadPurpose::Lesson) {
            adopt(opened, purpose);
        }
        for (const auto& [path, model] : opened.models) {
            watch_.noteRead(path, model, loading.startTime());
        }
        if (purpose == LoadPurpose::Open || purpose == LoadPurpose::Add) {
            for (const Path& path : loading.sources().paths) {
                settings.noteRecent(resolvedPath(path));
            }
        }
        if (then) {
            then(opened);
        }
    } catch (const std::bad_alloc&) {
        report(Severity::Error,
               fmt::format("{}: there is not enough memory to open it", loading.sources().name()));
    } catch (const std::exception& error) {
        report(
            reloading ? Severity::Warning : Severity::Error,
            fmt::format("{}{}", error.what(), reloading ? ". The last good version stays on screen." : ""));
    }
}

void Workbench::adopt(const OpenedFiles& opened, LoadPurpose purpose) {
    replace(opened.document);
    work_.file = opened.scene;
    if (!opened.cameraIsGiven) {
        work_.givenCamera.reset();
    }
    if (purpose == LoadPurpose::Restore) {
        work_.file = leftBehind ? leftBehind->scene : std::nullopt;
        work_.saved.reset();
        recoveryIsStale_ = true;
        storeUserFiles(); // the old copy goes only once there is a new one
        if (!storingFailed_) {
            discardLeftBehind();
        }
        leftBehind.reset();
    }
}

void Workbench::add(const OpenedFiles& opened) {
    for (Object object : opened.document.objects) {
        selected = addObject(document, std::move(object));
    }
    widenPlanes(document.camera, worldBounds(document.objects));
}

bool Workbench::swapMeshes(const OpenedFiles& opened, LoadPurpose purpose) {
    for (const auto& entry : opened.models) {
        const Path& path = entry.first;
        if (purpose == LoadPurpose::Reload && watch_.looksHalfWritten(path, entry.second)) {
            report(Severity::Warning,
                   fmt::format("{}: the file looks half-written, so the last good version stays on screen. "
                               "File > Reload models takes it as it is.",
                               utf8(path)));
            return false;
        }
        const auto swap = [&](Document& some) { giveMesh(some, path, entry.second.mesh); };
        for (Work* work : {&work_, aside_ ? &*aside_ : nullptr}) {
            if (work != nullptr) {
                work->amend(swap);
            }
        }
        news = fmt::format("Reloaded {}", utf8(path.filename()));
    }
    return true;
}

} // namespace viewlab
