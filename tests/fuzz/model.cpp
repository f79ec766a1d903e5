// One of the readers of STL, PLY and glTF, which VIEWLAB_READER names.
#include "base/error.h"
#include "base/text.h"
#include "fuzz/check_mesh.h"
#include "io/gltf/read_gltf.h"
#include "io/ply/read_ply.h"
#include "io/stl/read_stl.h"
#include "scene/frame.h"
#include "scene/groups.h"
#include "support/scratch_folder.h"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace viewlab;
    static const test::ScratchFolder folder;
    const Path file = folder.write("a/b/model", {reinterpret_cast<const char*>(data), size});
    try {
        const auto model = splitIntoGroups(std::make_shared<const Model>(VIEWLAB_READER(file)));
        if (model->mesh) {
            checkMesh(*model->mesh);
        }
        for (const ModelNode& node : model->nodes) {
            if (node.mesh) {
                checkMesh(*node.mesh);
            }
        }
        makeFrame(modelDocument({modelObject(file, model)}, kDefaultPictureSize), kDefaultPictureSize);
    } catch (const InputError& error) {
        require(printable(error.what()) == error.what());
    }
    return 0;
}
