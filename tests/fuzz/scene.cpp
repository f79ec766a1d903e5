#include "base/error.h"
#include "io/scene_file/scene_file.h"
#include "scene/frame.h"
#include "support/model_of.h"

#include <cstdlib>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chooses the name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace viewlab;
    const Path file = "/no-such-folder/scene.viewlab";
    const ModelLoader loadModel = [](const Path& path) {
        return path.extension() == ".obj" ? test::modelOf(shapeMesh(Shape::Cone))
                                          : throw InputError("not a model");
    };
    Document document;
    try {
        document = parseScene({reinterpret_cast<const char*>(data), size}, file, loadModel).document;
    } catch (const InputError&) {
        return 0;
    }
    makeFrame(document, kDefaultPictureSize);
    // Whatever loads must save and load again unchanged. Texts are compared, since NaN equals nothing.
    const std::string saved = sceneText(document, file);
    if (sceneText(parseScene(saved, file, loadModel).document, file) != saved) {
        std::abort();
    }
    return 0;
}
