#include "ui/desk/files.h"

#include "base/error.h"
#include "base/text.h"
#include "io/figures/latex.h"
#include "io/open/among_files.h"

#include <cctype>
#include <fmt/format.h>

namespace viewlab {
namespace {

void saveUnlessChanged(Desk& desk, const Path& path, const std::function<void()>& then) {
    if (desk.bench.changedOnDisk(path)) {
        desk.saveConflict = {path, then};
    } else {
        overwriteScene(desk, path, then);
    }
}

std::optional<Offer> offerOf(Desk& desk, const std::vector<Path>& paths) {
    try {
        return chooseAmong(paths);
    } catch (const InputError& error) {
        desk.bench.report(Severity::Error, error.what());
        return std::nullopt;
    }
}

} // namespace

void openSourcesInstead(Desk& desk, const Sources& sources, const Loading::Adjustment& adjust) {
    if (!sources.lesson.empty()) {
        // The classroom knows better what counts as work.
        desk.bench.load(std::make_unique<Loading>(sources, desk.cameraRoom), LoadPurpose::Lesson,
                        [&desk](const OpenedFiles& opened) { desk.lessonRequest = {opened.lesson}; });
        return;
    }
    desk.whenWorkIsSafe([&desk, sources, adjust] {
        desk.bench.load(std::make_unique<Loading>(sources, desk.cameraRoom, adjust), LoadPurpose::Open);
    });
}

void openInstead(Desk& desk, const std::vector<Path>& paths) {
    // A page puts materials and textures that come late beside the last model.
    if (systemHabits().isPage && std::ranges::all_of(paths, isCompanionFile) &&
        !modelPaths(desk.document()).empty()) {
        desk.bench.reloadModels();
    } else if (const std::optional<Offer> offer = offerOf(desk, paths); offer && offer->choiceIn) {
        askToOpen(desk);
        desk.fileRequest->extensions.emplace_back(".json");
        desk.fileRequest->within = offer->choiceIn;
    } else if (offer) {
        openSourcesInstead(desk, offer->sources);
    }
}

void askToOpen(Desk& desk) {
    std::vector<std::string> extensions = modelExtensions();
    extensions.emplace_back(kSceneExtension);
    desk.fileRequest = {{"Open a model or a scene", FileUse::Read, extensions},
                        [&desk](const Path& path) { openInstead(desk, {path}); },
                        [&desk](const std::vector<Path>& paths) { openInstead(desk, paths); }};
}

void askToOpenFolder(Desk& desk) {
    askToOpen(desk);
    desk.fileRequest->title = "Open a folder";
    desk.fileRequest->use = FileUse::ReadFolder;
}

void askToAddModel(Desk& desk) {
    const auto add = [&desk](std::vector<Path> paths) {
        if (!std::ranges::all_of(paths, isCompanionFile)) {
            std::erase_if(paths, isCompanionFile);
        }
        desk.bench.load(std::make_unique<Loading>(paths, desk.cameraRoom), LoadPurpose::Add);
    };
    desk.fileRequest = {{"Add a model to the scene", FileUse::Read, modelExtensions()},
                        [add](const Path& path) { add({path}); },
                        add};
}

void overwriteScene(Desk& desk, const Path& path, const std::function<void()>& then) {
    if (desk.bench.save(path) && then) {
        then();
    }
}

void saveWork(Desk& desk, const std::function<void()>& then) {
    if (const std::optional<Path> path = desk.bench.scenePath()) {
        saveUnlessChanged(desk, *path, then);
    } else {
        askToSaveAs(desk, then);
    }
}

void askToSaveAs(Desk& desk, const std::function<void()>& then, const std::optional<Path>& suggestion) {
    const std::vector<Path> models = modelPaths(desk.document());
    const Path besideModel = Path(desk.bench.aside() != nullptr ? "solution"
                                  : models.empty()              ? "scene"
                                                                : models.front())
                                 .replace_extension(kSceneExtension);
    desk.fileRequest = {{"Save the scene",
                         FileUse::Write,
                         {kSceneExtension},
                         suggestion.value_or(desk.bench.scenePath().value_or(besideModel))},
                        [&desk, then](const Path& path) { saveUnlessChanged(desk, path, then); }};
}

bool tryToWrite(Desk& desk, const Path& path, const std::function<void()>& write) {
    try {
        write();
        return true;
    } catch (const InputError& error) {
        desk.bench.report(Severity::Error, error.what());
    } catch (const std::bad_alloc&) {
        desk.bench.report(Severity::Error,
                          fmt::format("{}: there is not enough memory to make it", utf8(path)));
    }
    return false;
}

void noteWritten(Desk& desk, const Path& path) {
    desk.bench.news = systemHabits().isPage ? "Downloaded " + utf8(path.filename()) : "Wrote " + utf8(path);
}

void askToWrite(Desk& desk, std::string title, const Path& suggestion,
                std::function<std::string(const Path&)> content, std::function<void(const Path&)> then) {
    const auto write = [&desk, content = std::move(content), then = std::move(then)](const Path& path) {
        if (tryToWrite(desk, path, [&] { writeFileAtomically(path, content(path)); })) {
            noteWritten(desk, path);
            if (then) {
                then(path);
            }
        }
    };
    desk.fileRequest = {{std::move(title), FileUse::Write, {utf8(suggestion.extension())}, suggestion},
                        write};
}

void askToExportTrace(Desk& desk) {
    askToWrite(desk, "Export the trace as a worked solution", "trace.tex",
               [frame = desk.frame](const Path& /*file*/) { return traceLatex(frame); });
}

std::string fileStemFrom(std::string_view words) {
    constexpr std::size_t kMostBytes = 80;
    std::string stem;
    const std::string clean = printable(words);
    for (std::string_view rest = clean; !rest.empty() && stem.size() < kMostBytes;) {
        const char32_t c = takeCodePoint(rest);
        if (c >= 0x80 || std::isalnum(static_cast<int>(c)) != 0) {
            appendUtf8(stem, c);
        } else if (!stem.empty() && !stem.ends_with('-')) {
            stem += '-';
        }
    }
    if (stem.ends_with('-')) {
        stem.pop_back();
    }
    return stem.empty() ? "untitled" : stem;
}

} // namespace viewlab
