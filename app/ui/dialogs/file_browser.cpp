#include "ui/dialogs/file_browser.h"

#include "base/text.h"
#include "platform/os/user_folders.h"
#include "ui/dialogs/modal.h"

#include <fmt/format.h>

#include <algorithm>

namespace viewlab {
namespace {

namespace fs = std::filesystem;

bool hasWantedExtension(const Path& path, const FileRequest& request) {
    return std::ranges::count(request.extensions, lowerCase(utf8(path.extension()))) > 0;
}

Path workingFolder() {
    std::error_code error;
    const Path folder = fs::current_path(error);
    return error ? homeFolder() : folder;
}

} // namespace

void FileBrowser::begin(const Desk& desk, const FileRequest& request) {
    const std::vector<Path> models = modelPaths(desk.document());
    const Path inUse = desk.bench.scenePath().value_or(models.empty() ? Path() : models.front());
    name_ = utf8(request.suggestion.filename());
    showAll_ = false;
    focusName_ = true;
    for (const Path& folder :
         {request.suggestion.parent_path(), folder_, inUse.parent_path(), workingFolder()}) {
        if (std::error_code ignored; fs::is_directory(folder, ignored)) {
            enter(folder, request);
            return;
        }
    }
}

void FileBrowser::withdrawProblem() {
    problem_.clear();
    toReplace_.reset();
}

void FileBrowser::enter(const Path& folder, const FileRequest& request) {
    std::error_code error;
    std::vector<Entry> entries;
    for (fs::directory_iterator it(folder, error); it != fs::directory_iterator(); it.increment(error)) {
        std::error_code ignored;
        const Entry entry{utf8(it->path().filename()), it->is_directory(ignored)};
        if (showAll_ ||
            (!entry.name.starts_with('.') && (entry.isFolder || hasWantedExtension(it->path(), request)))) {
            entries.push_back(entry);
        }
    }
    toReplace_.reset();
    problem_ = error ? fmt::format("{}: {}", utf8(folder), error.message()) : "";
    if (!error) {
        std::ranges::sort(entries, {},
                          [](const Entry& e) { return std::pair(!e.isFolder, lowerCase(e.name)); });
        entries_ = std::move(entries);
        folder_ = resolvedPath(folder);
    }
}

void FileBrowser::drawPlaces(const FileRequest& request) {
    if (button("↑ Up", "The folder that holds this one.")) {
        enter(folder_.parent_path(), request);
    }
    ImGui::SameLine();
    if (button("Home", "Your home folder.")) {
        enter(homeFolder(), request);
    }
    ImGui::SameLine();
    clippedText(utf8(folder_), restOfLine() - px(90), colors().faintInk);
    if (alignRight(px(80)) &&
        checkbox("All files", showAll_, "Also lists hidden files and those of other types.")) {
        enter(folder_, request);
    }
}

bool FileBrowser::drawEntries(const FileRequest& request) {
    std::optional<Entry> clicked;
    bool doubleClicked = false;
    ImGui::PushStyleColor(ImGuiCol_ChildBg, imColor(colors().backdrop));
    ImGui::BeginChild(ImGui::GetID(utf8(folder_).c_str()),
                      {0.0F, -3.0F * ImGui::GetFrameHeightWithSpacing() - px(4)}, true);
    ImGui::PopStyleColor();
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0.0F, 0.0F});
    if (entries_.empty()) {
        faintText(fmt::format("No folders or {} files here.", fmt::join(request.extensions, " or ")));
    }
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(entries_.size()), ImGui::GetFrameHeight());
    while (clipper.Step()) {
        for (int row = clipper.DisplayStart; row < clipper.DisplayEnd; ++row) {
            const Entry& entry = entries_[row];
            const InTypeface face(entry.isFolder ? Typeface::Strong : Typeface::Text);
            if (listRow(row, entry.isFolder ? entry.name + "/" : entry.name, entry.name == name_)) {
                clicked = entry;
            }
            doubleClicked |= ImGui::IsItemHovered() && entry.name == name_ &&
                             ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
        }
    }
    ImGui::PopStyleVar();
    ImGui::EndChild();
    if (clicked && clicked->isFolder) {
        enter(folder_ / pathFromUtf8(clicked->name), request);
    } else if (clicked) {
        if (std::exchange(name_, clicked->name) != clicked->name) {
            withdrawProblem();
        }
    }
    return doubleClicked;
}

std::optional<Path> FileBrowser::resolveName(const FileRequest& request) {
    std::error_code ignored;
    Path path = name_.starts_with("~/") ? homeFolder() / pathFromUtf8(name_.substr(2))
                                        : folder_ / pathFromUtf8(name_);
    if (fs::is_directory(path, ignored)) {
        enter(path, request);
        name_ = utf8(request.suggestion.filename());
        return std::nullopt;
    }
    if (request.use == FileUse::Read) {
        problem_ = fs::exists(path, ignored) ? "" : fmt::format("There is no file {}", utf8(path));
        return problem_.empty() ? std::optional(path) : std::nullopt;
    }
    if (!hasWantedExtension(path, request)) {
        path += request.extensions.at(0);
    }
    if (!fs::is_directory(path.parent_path(), ignored)) {
        problem_ = fmt::format("There is no folder {}", utf8(path.parent_path()));
        return std::nullopt;
    }
    if (fs::exists(path, ignored) && std::exchange(toReplace_, path) != path) {
        problem_ = fmt::format("{} exists already. Replace it?", utf8(path.filename()));
        return std::nullopt;
    }
    return path;
}

void FileBrowser::draw(Desk& desk) {
    if (!desk.fileRequest) {
        return;
    }
    const FileRequest request = *desk.fileRequest;
    if (!std::exchange(open_, true)) {
        begin(desk, request);
    }
    const Modal modal("files", request.title, {620, 470});
    if (!modal.visible()) {
        return;
    }
    drawPlaces(request);
    bool confirmed = drawEntries(request) || Modal::pressed(Key::Enter);
    rowLabel("Name");
    if (std::exchange(focusName_, false)) {
        ++nameFieldId_; // a field that ImGui knows would keep its caret, where a new one selects the name
        ImGui::SetKeyboardFocusHere();
    }
    ImGui::PushID(nameFieldId_);
    if (textField("File name", name_, restOfLine(), "A name, or a whole path")) {
        withdrawProblem();
    }
    ImGui::PopID();
    clippedText(problem_, restOfLine(), colors().bad);
    const char* verb = request.use == FileUse::Read ? "Open" : toReplace_ ? "Replace" : "Save";
    Modal::beginButtons({"Cancel", verb});
    const bool cancelled = button("Cancel") || Modal::pressed(Key::Escape);
    ImGui::SameLine();
    confirmed |= primaryButton(verb);
    const std::optional<Path> path = confirmed ? resolveName(request) : std::nullopt;
    focusName_ |= confirmed;
    if (path || cancelled) {
        Modal::close();
        open_ = false;
        desk.fileRequest.reset();
    }
    if (path) {
        request.chosen(*path);
    }
}

} // namespace viewlab
