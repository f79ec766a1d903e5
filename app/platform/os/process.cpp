#include "platform/os/process.h"

#include <csignal>

namespace viewlab {

void surviveFailedWrites() {
#ifdef SIGXFSZ
    std::signal(SIGXFSZ, SIG_IGN);
#endif
}

} // namespace viewlab
