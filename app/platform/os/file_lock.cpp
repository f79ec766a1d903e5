#include "platform/os/file_lock.h"

#include <cerrno>
#include <fcntl.h>

#ifdef _WIN32
#include <io.h>
#include <share.h>
#include <sys/stat.h>
#else
#include <sys/file.h>
#include <unistd.h>
#endif

namespace viewlab {

#ifdef _WIN32

std::unique_ptr<FileLock> FileLock::tryToTake(const Path& file) {
    const int descriptor = _wsopen(file.c_str(), _O_RDWR | _O_CREAT | _O_TEMPORARY | _O_NOINHERIT, _SH_DENYRW,
                                   _S_IREAD | _S_IWRITE);
    return std::unique_ptr<FileLock>(descriptor < 0 && errno == EACCES ? nullptr
                                                                       : new FileLock(file, descriptor));
}

FileLock::~FileLock() {
    if (descriptor_ >= 0) {
        _close(descriptor_);
    }
}

#else

std::unique_ptr<FileLock> FileLock::tryToTake(const Path& file) {
    const int descriptor = open(file.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    if (descriptor >= 0 && flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        close(descriptor);
        return nullptr;
    }
    return std::unique_ptr<FileLock>(new FileLock(file, descriptor));
}

FileLock::~FileLock() {
    if (descriptor_ >= 0) {
        unlink(file_.c_str());
        close(descriptor_);
    }
}

#endif

} // namespace viewlab
