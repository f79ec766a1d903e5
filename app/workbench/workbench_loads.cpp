// How the workbench takes in what a load has read.
#include "base/text.h"
#include "scene/groups.h"
#include "scene/model_parts.h"
#include "scene/object_list.h"
#include "workbench/workbench.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace viewlab {
namespace {

/// The readings of one file, for all the documents that an amendment changes.
class ModelGiver {
public:
    ModelGiver(ModelFile file, std::shared_ptr<const Model> model)
        : file_(std::move(file)), whole_(std::move(model)) {}

    /// An object that has parts gets parts again, and with `inParts` they all do.
    void giveTo(Document& document, bool inParts) {
        for (std::size_t i = 0; i < document.objects.size(); ++i) {
            if (document.objects[i].source == decltype(Object::source)(file_)) {
                const bool splits = inParts || endOfParts(document.objects, i) > i + 1;
                split_ = splits && !split_ ? splitIntoGroups(whole_) : split_;
                setModel(document, i, splits ? split_ : whole_);
            }
        }
    }

private:
    ModelFile file_;
    std::shared_ptr<const Model> whole_;
    std::shared_ptr<const Model> split_;
};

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
            watch_.noteRead(path, *model, loading.startTime());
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
        if (!document.bookmarks.empty()) {
            news = fmt::format("The file has {}. B looks through {}",
                               formatCount(document.bookmarks.size(), "camera", "cameras"),
                               document.bookmarks.size() == 1 ? "it" : "each in turn");
        }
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
    if (!opened.document.objects.empty()) {
        addObjectsOf(document, opened.document);
        selected = ownerOf(document.objects, document.objects.size() - 1);
    }
    widenPlanes(document.camera, worldBounds(document.objects));
}

void Workbench::keepingSelection(const std::function<void()>& changeParts) {
    checkSelection();
    const std::vector<Object>& objects = document.objects;
    const std::size_t index = selected.value_or(0);
    const std::size_t listed = selected ? countWithoutParts(std::span(objects).first(index + 1)) : 0;
    const std::optional<Object> before = selected ? std::optional(objects[index]) : std::nullopt;
    const auto nodeOf = [](const Object& object) {
        return object.isPart() ? std::get<ModelPart>(object.source).node : "";
    };
    changeParts();
    selected.reset();
    for (std::size_t i = 0, met = 0; before && !selected && i < objects.size(); ++i) {
        met += objects[i].isPart() ? 0 : 1;
        selected = met == listed && nodeOf(objects[i]) == nodeOf(*before) ? std::optional(i) : std::nullopt;
    }
}

void Workbench::splitModel(std::size_t index) {
    ModelGiver giver(std::get<ModelFile>(document.objects[index].source), document.objects[index].model);
    keepingSelection([&] { work_.amend([&](Document& some) { giver.giveTo(some, true); }); });
}

bool Workbench::swapMeshes(const OpenedFiles& opened, LoadPurpose purpose) {
    for (const auto& entry : opened.models) {
        const Path& path = entry.first;
        if (purpose == LoadPurpose::Reload && watch_.looksHalfWritten(path, *entry.second)) {
            report(Severity::Warning,
                   fmt::format("{}: the file looks half-written, so the last good version stays on screen. "
                               "File > Reload models takes it as it is.",
                               utf8(path)));
            return false;
        }
        ModelGiver giver({path}, entry.second);
        keepingSelection([&] {
            for (Work* work : {&work_, aside_ ? &*aside_ : nullptr}) {
                if (work != nullptr) {
                    work->amend([&](Document& some) { giver.giveTo(some, false); });
                }
            }
        });
        news = fmt::format("Reloaded {}", utf8(path.filename()));
    }
    if (const auto lost = std::ranges::find_if(document.objects, &Object::lostNode);
        lost != document.objects.end()) {
        const Object& owner = document.objects[ownerOf(document.objects, lost - document.objects.begin())];
        if (owner.model) {
            report(
                Severity::Warning,
                onOneLine(fmt::format(
                    R"({} no longer has the part "{}". It stays as an empty one, since the scene uses it.)",
                    owner.name, lost->name)));
        }
    }
    return true;
}

} // namespace viewlab
