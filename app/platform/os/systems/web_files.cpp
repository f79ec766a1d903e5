// Files in the browser. web/files.js says what each folder stands for.
#include "platform/os/file_lock.h"
#include "platform/os/system.h"
#include "platform/os/systems/web.h"

#include <set>

namespace viewlab {
namespace {

class Picker : public SystemFileDialog {
public:
    explicit Picker(FileUse use) : picking_(page().call<JsValue>("pickFiles", use == FileUse::ReadFolder)) {}

    FileAnswer poll() override {
        const JsValue names = picking_["paths"];
        if (names.isNull()) {
            return {};
        }
        const auto paths = emscripten::vecFromJSArray<std::string>(names);
        return paths.empty()
                   ? FileAnswer{FileAnswer::Kind::Cancelled}
                   : FileAnswer{FileAnswer::Kind::Chosen, paths[0], {paths.begin() + 1, paths.end()}};
    }

private:
    JsValue picking_;
};

/// The browser asks where a download goes, if its user wants to be asked.
class Download : public SystemFileDialog {
public:
    explicit Download(Path path) : path_(std::move(path)) {}

    FileAnswer poll() override { return {FileAnswer::Kind::Chosen, path_}; }

private:
    Path path_;
};

std::set<Path>& heldLocks() {
    static std::set<Path> held;
    return held;
}

} // namespace

std::unique_ptr<SystemFileDialog> openSystemFileDialog(const FileQuestion& question, const Path& folder) {
    if (question.use == FileUse::Write) {
        return std::make_unique<Download>(folder / question.suggestion.filename());
    }
    return std::make_unique<Picker>(question.use);
}

std::error_code replaceFile(const Path& path, const std::string& /*scratchName*/, const PieceSource& source) {
    std::string bytes;
    for (auto piece = source(); !piece || !piece->empty(); piece = source()) {
        if (!piece) {
            return std::make_error_code(std::errc::io_error);
        }
        bytes += *piece;
    }
    const auto failure = page().call<std::string>("writeFile", utf8(resolvedPath(path)), jsBytes(bytes));
    return failure.empty()                   ? std::error_code()
           : failure == "QuotaExceededError" ? std::make_error_code(std::errc::no_space_on_device)
                                             : std::make_error_code(std::errc::permission_denied);
}

/// Each tab has a state folder of its own, so only this program can hold a lock there.
std::unique_ptr<FileLock> FileLock::tryToTake(const Path& file) {
    const bool isFree = heldLocks().insert(file).second;
    return std::unique_ptr<FileLock>(isFree ? new FileLock(file, 0) : nullptr);
}

FileLock::~FileLock() {
    if (descriptor_ != -1) {
        heldLocks().erase(file_);
    }
}

} // namespace viewlab
