#include "lessons/tour.h"

#include "base/embedded.h"
#include "io/scene_file/scene_file.h"

namespace viewlab {

Document tourDocument() {
    const EmbeddedFile& file = tourFiles().front();
    return parseScene(file.bytes, pathFromUtf8(file.name), {}).document;
}

} // namespace viewlab
