#pragma once

#include "platform/os/input.h"

#include <memory>
#include <optional>
#include <vector>

// All that differs between systems, with the functions that files.h and file_lock.h mark as such. The build
// takes one system's files from systems/.

namespace viewlab {

/// A folder that the environment names, or else one below the home folder.
struct FolderRule {
    const char* variable;
    const char* belowHome;
};

/// What the system's users expect of a program.
struct SystemHabits {
    /// Command stands for Control, and text is edited by the keys of macOS.
    bool appleKeys = false;
    const char* homeVariable;
    FolderRule config;
    FolderRule state;
    /// What to try when there is no OpenGL 3.3.
    const char* glAdvice;
    /// Opened files are copies, saving is downloading, and the window closes without a question.
    bool isPage = false;
    /// Whether the system has a use of its own for this key. Null if it has for none.
    bool (*keepsKey)(Key, const Modifiers&) = nullptr;
};

const SystemHabits& systemHabits();

/// A message without the folders that only the program knows of, as a page has.
std::string withoutOwnFolders(std::string message);

/// Where this copy of viewlab stands among links.
struct LinkPlace {
    std::string address; ///< of the page; empty if this is none
    Path folder;         ///< where a link's paths start; empty if they lead nowhere
    Path site;           ///< the page's whole site, whose files are fetched when read; empty if there is none
};

LinkPlace linkPlace();

/// Readies the standard streams, and returns the arguments in UTF-8. A write past a file size limit will
/// fail like any other, where the system would end the program.
std::vector<std::string> startProcess(int argc, const char* const* argv);

enum class Lifetime {
    OneJob, ///< nothing needs giving back before the process ends
    Long    ///< large blocks go back to the system when they are freed
};

/// Faulting in memory 4 KiB at a time takes nearly half the time of drawing a large model. Where the system
/// allows it, this has the heap, which the graphics driver shares, use huge pages and keep what is freed.
/// Call it before any thread starts.
void prepareHeap(Lifetime lifetime);

/// In UTF-8.
std::optional<std::string> environmentVariable(const char* name);

/// Writes UTF-8 to stdout or stderr: as characters to a console, and byte for byte to anything else.
void writeText(std::FILE* stream, std::string_view text);
/// All of standard input, or its first bytes. Absent if it cannot be read.
std::optional<std::string> readStandardInput(std::size_t mostBytes);
/// Closes a console that the system opened only because the program was double-clicked.
void closeOwnConsole();
/// Shows why the program ends, if it has no standard error to say it on.
void showLastWords(std::string_view text);

/// The roots of the folder trees, where there are several.
std::vector<Path> drives();
/// The computer that merely asking about this path would log in to, in lower case. Empty for a local path.
std::string networkHost(const Path& path);
/// The absolute path with every link followed, as far as it exists.
Path realPath(const Path& path);
/// Writes a new file in the same folder, and puts it in the place of this one with its permissions.
std::error_code replaceFile(const Path& path, const std::string& scratchName, const PieceSource& source);

/// Only a page is asked for a folder, since it cannot look beside a file.
enum class FileUse { Read, ReadFolder, Write };

struct FileQuestion {
    std::string title;
    FileUse use = FileUse::Read;
    std::vector<std::string> extensions; ///< in lower case with the dot; the first is added to a new name
    Path suggestion;                     ///< a name, with or without its folder
};

struct FileAnswer {
    enum class Kind { Waiting, Chosen, Cancelled, Failed };

    Kind kind = Kind::Waiting;
    Path path;                ///< if it exists and is to be written, the user has agreed to replace it
    std::vector<Path> others; ///< that were chosen with it
};

/// The system's own file dialog. It closes when this goes away.
class SystemFileDialog {
public:
    virtual ~SystemFileDialog() = default;
    /// Where the system's dialogs hold up their program, this returns only with the answer.
    virtual FileAnswer poll() = 0;
};

/// It starts in `folder`. Null if the system has none.
std::unique_ptr<SystemFileDialog> openSystemFileDialog(const FileQuestion& question, const Path& folder);

} // namespace viewlab
