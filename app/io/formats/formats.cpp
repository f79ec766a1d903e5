#include "io/formats/formats.h"

#include "base/error.h"
#include "base/text.h"
#include "io/gltf/read_gltf.h"
#include "io/model/file_stream.h"
#include "io/obj/read_obj.h"
#include "io/ply/read_ply.h"
#include "io/stl/read_stl.h"

#include <fmt/format.h>

namespace viewlab {
namespace {

constexpr auto kFormats =
    std::to_array<ModelFormat>({{"OBJ", ".obj", "model/obj", nullptr,
                                 [](const Path& path, LoadProgress* p) { return readObj(path, p); }},
                                {"glTF", ".gltf", "model/gltf+json", looksLikeGltf, readGltf},
                                {"GLB", ".glb", "model/gltf-binary", looksLikeGltf, readGltf},
                                {"STL", ".stl", "model/stl", looksLikeStl, readStl},
                                {"PLY", ".ply", "model/x-ply", looksLikePly, readPly}});

[[noreturn]] void refuseAs(const Path& path, std::string_view what) {
    throw InputError(
        reader::locatedMessage(path, 0, fmt::format("this is {}, and not {}", what, modelFormatNames())));
}

} // namespace

std::span<const ModelFormat> modelFormats() {
    return kFormats;
}

std::string modelFormatNames() {
    std::string names;
    for (const ModelFormat& format : kFormats) {
        names.append(names.empty() ? "" : &format == &kFormats.back() ? " or " : ", ").append(format.name);
    }
    return names;
}

std::vector<std::string> modelExtensions() {
    std::vector<std::string> extensions(kFormats.size());
    std::ranges::transform(kFormats, extensions.begin(), &ModelFormat::extension);
    return extensions;
}

const ModelFormat* formatNamedBy(const Path& path) {
    const auto found =
        std::ranges::find(kFormats, lowerCase(utf8(path.extension())), &ModelFormat::extension);
    return found != kFormats.end() ? &*found : nullptr;
}

Model readModelFile(const Path& path, LoadProgress* progress) {
    std::string firstBytes;
    try {
        firstBytes = reader::FileStream(path, {}).peek(4096);
    } catch (const reader::Fault& fault) {
        throw InputError(reader::locatedMessage(path, 0, fault.what()));
    }
    const reader::FileHead head(firstBytes, regularFileSize(path));
    const ModelFormat* const named = formatNamedBy(path);
    for (const ModelFormat& format : kFormats) {
        if (format.fits != nullptr && format.fits(head, &format == named)) {
            return format.read(path, progress);
        }
    }
    const auto claimed = reader::formatByExtension(path);
    if (const auto other = reader::formatByContent(head.bytes)) {
        refuseAs(path, other == reader::kSomeBinaryFile ? claimed.value_or(*other) : *other);
    }
    // OBJ has no mark of its own. If the file is no OBJ either, its name says best what is wrong.
    try {
        return kFormats.front().read(path, progress);
    } catch (const InputError&) {
        if (claimed) {
            refuseAs(path, *claimed);
        }
        if (named == nullptr || named == &kFormats.front()) {
            throw;
        }
        return named->read(path, progress);
    }
}

} // namespace viewlab
