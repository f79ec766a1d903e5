#include "base/error.h"
#include "options/request.h"
#include "scene/frame.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chooses the name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace viewlab;
    try {
        const Request request = requestOfLink({reinterpret_cast<const char*>(data), size});
        OpenedFiles opened = openSources(request.sources, kDefaultPictureSize,
                                         [](const Path&) { return Model{shapeMesh(Shape::Cone)}; });
        request.adjust(opened);
        makeFrame(opened.document, kDefaultPictureSize);
    } catch (const InputError&) {
        // It is refused.
    }
    return 0;
}
