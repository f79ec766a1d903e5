#include "io/gltf/asset.h"

#include "base/base64.h"
#include "base/encoding.h"
#include "base/limits.h"
#include "base/text.h"
#include "io/model/file_stream.h"

#include <meshoptimizer.h>
#include <nlohmann/json.hpp>

namespace viewlab::reader::gltf {
namespace {

using Json = nlohmann::json;

struct Chunks {
    std::string_view json;
    std::string_view binary;
};

/// A GLB is a header of 12 bytes, and chunks that each start with their length and kind.
Chunks chunksOf(std::string_view file) {
    const auto word = [&](std::size_t at) { return fromLittleEndian<std::uint32_t>(&file[at]); };
    if (file.size() >= 8 && word(4) != 2) {
        throw Fault(0, fmt::format("this is glTF {}, and viewlab reads glTF 2", word(4)));
    }
    Chunks chunks;
    for (std::size_t at = 12; at + 8 <= file.size() && chunks.binary.empty(); at += 8 + word(at)) {
        const std::string_view kind = file.substr(at + 4, 4);
        if (word(at) > file.size() - at - 8) {
            throw Fault(0, fmt::format("the file is cut short: it has {} of its {} bytes", file.size(),
                                       std::max<std::uint64_t>(word(8), at + std::uint64_t{8} + word(at))));
        }
        if (kind == "JSON" || kind.starts_with("BIN")) {
            (kind == "JSON" ? chunks.json : chunks.binary) = file.substr(at + 8, word(at));
        }
    }
    if (chunks.json.empty()) {
        throw Fault(0, "the file is cut short or damaged: it has no JSON chunk");
    }
    return chunks;
}

/// tinygltf calls itself for each level.
void checkNesting(const Json& value, int depth) {
    if (depth > limits::kGltfJsonNesting) {
        throw Fault(
            0, fmt::format("the JSON is nested more deeply than the limit of {}", limits::kGltfJsonNesting));
    }
    for (const Json& item : value) {
        if (item.is_structured()) {
            checkNesting(item, depth + 1);
        }
    }
}

Json parsedJson(std::string_view text, bool hasLines) {
    try {
        Json json = Json::parse(text.substr(0, text.find_last_not_of('\0') + 1));
        checkNesting(json, 0);
        return json;
    } catch (const Json::parse_error& error) {
        const std::string_view before = text.substr(0, error.byte);
        const std::size_t shown = std::min<std::size_t>(before.size(), 30);
        throw Fault(hasLines ? 1 + std::ranges::count(before, '\n') : 0,
                    error.byte > text.size()
                        ? "the JSON is cut short"
                        : fmt::format("the JSON goes wrong at the end of {}",
                                      excerpt(onOneLine(trim(before.substr(before.size() - shown))))));
    } catch (const Json::out_of_range&) {
        throw Fault(0, "the JSON holds a number that is too large");
    }
}

/// Takes the list out of the JSON.
std::vector<Source> takeSources(Json& json, const char* key) {
    std::vector<Source> sources;
    for (Json& item : json[key]) {
        Source& source = sources.emplace_back();
        if (item.is_object() && item["uri"].is_string()) {
            source.uri = std::move(item["uri"].get_ref<std::string&>());
        } else if (item.is_object() && item["bufferView"].is_number_integer()) {
            source.bufferView = item["bufferView"].get<int>();
        }
    }
    json.erase(key);
    return sources;
}

std::string oneSentence(std::string_view messages) {
    return std::string(trim(messages.substr(0, std::min<std::size_t>(messages.find('\n'), 200))));
}

} // namespace

Asset::Asset(const Path& path, Warnings& warnings, const Stage& stage)
    : folder_(path.parent_path()), stage_(stage), file_(FileStream(path, stage).takeWhole()) {
    if (file_.starts_with("glTF")) {
        const Chunks chunks = chunksOf(file_);
        binaryChunk_ = chunks.binary;
        parse(chunks.json, warnings);
        return;
    }
    if (detectEncoding(std::string_view(file_).substr(0, 4096)).unitBytes > 1) {
        file_ = decodeText(file_);
    }
    parse(file_, warnings);
    file_ = std::string();
}

void Asset::parse(std::string_view text, Warnings& warnings) {
    Json json = parsedJson(text, !file_.starts_with("glTF"));
    if (!json.is_object() || !json["asset"].is_object() || !json["asset"].contains("version")) {
        throw Fault(0, R"(the JSON has no "asset" with a "version", so it is not a glTF model)");
    }
    const Json& stated = json["asset"]["version"];
    if (const std::string version = stated.is_string() ? stated.get<std::string>() : stated.dump();
        !version.starts_with('2')) {
        throw Fault(0, fmt::format("this is glTF {}, and viewlab reads glTF 2", version.substr(0, 10)));
    }
    json["asset"] = {{"version", "2.0"}};
    buffers_ = takeSources(json, "buffers");
    images = takeSources(json, "images");
    hasAnimations = !json["animations"].empty();
    json.erase("animations");
    json.erase("extensions"); // lights and the like, a fault in which need not refuse the model
    Json& views = json["bufferViews"];
    views = views.is_array() ? std::move(views) : Json::array();
    noView_ = static_cast<int>(views.size());
    views.push_back({{"buffer", 0}, {"byteLength", 1}});
    for (Json& accessor : json["accessors"]) {
        if (accessor.is_object()) {
            accessor.emplace("bufferView", noView_);
        }
    }

    stage_.checkCancel();
    const std::string rest = json.dump();
    json = Json();
    std::string errors;
    std::string remarks;
    if (!tinygltf::TinyGLTF().LoadASCIIFromString(&says, &errors, &remarks, rest.data(),
                                                  static_cast<unsigned>(rest.size()), "")) {
        throw Fault(0, "the glTF is not valid: " + oneSentence(errors));
    }
    if (!errors.empty()) {
        warnings.add(Topic::Shape, 0,
                     "a part of the glTF is not valid, and is left out: " + oneSentence(errors));
    }
    says.bufferViews.pop_back();
}

std::optional<std::string_view> Asset::dataIn(const std::string& uri) {
    if (!uri.starts_with("data:")) {
        return std::nullopt;
    }
    const std::string_view kind = std::string_view(uri).substr(0, uri.find(','));
    const std::string_view data = std::string_view(uri).substr(std::min(kind.size() + 1, uri.size()));
    return kept_.emplace_back(kind.ends_with(";base64") ? fromBase64(data) : unescapedName(data));
}

Path Asset::fileAt(const std::string& uri) {
    const std::array spellings{unescapedName(uri), uri};
    Path path =
        finder_.find(spellings, {&folder_, 1}).value_or(FileFinder::expectedPlace(spellings[0], folder_));
    companions.insert(path);
    return path;
}

std::optional<std::string> Asset::whyMissing(const std::string& uri) {
    if (std::error_code ignored; std::filesystem::exists(fileAt(uri), ignored)) {
        return std::nullopt;
    }
    const bool isRemote =
        uri.starts_with("//") || (uri.find("://") != std::string::npos && !uri.starts_with("file:"));
    return fmt::format("{} {}", excerpt(uri),
                       isRemote ? "is on a network, and viewlab fetches nothing; put it beside the model"
                                : "was not found beside the model");
}

std::string_view Asset::bytesIn(int buffer, std::size_t offset, std::size_t length) {
    const std::string& uri = itemAt(buffers_, buffer, "buffer").uri;
    if (!bufferBytes_.contains(buffer)) {
        if (uri.empty()) {
            bufferBytes_[buffer] = buffer == 0 ? binaryChunk_ : "";
        } else if (const auto data = dataIn(uri)) {
            bufferBytes_[buffer] = *data;
        } else if (const auto why = whyMissing(uri)) {
            throw Fault(0, "the geometry's file " + *why);
        } else {
            try {
                bufferBytes_[buffer] = kept_.emplace_back(FileStream(fileAt(uri), stage_).takeWhole());
            } catch (const std::runtime_error& error) {
                throw Fault(0, fmt::format("{} cannot be used: {}", excerpt(uri), error.what()));
            }
        }
    }
    const std::string_view bytes = bufferBytes_[buffer];
    if (offset > bytes.size() || length > bytes.size() - offset) {
        throw Fault(0, fmt::format("{} is cut short: it has {}, and {} are wanted from byte {} on",
                                   uri.empty() || uri.starts_with("data:") ? fmt::format("buffer {}", buffer)
                                                                           : excerpt(uri),
                                   formatCount(bytes.size(), "byte", "bytes"), length, offset));
    }
    return bytes.substr(offset, length);
}

std::string Asset::decompress(const tinygltf::Value& meshopt, int view) {
    const auto size = [&](const char* key) {
        return static_cast<std::size_t>(std::clamp(numberOf(meshopt, key, 0.0), 0.0, 4e9));
    };
    const std::string_view packed =
        bytesIn(indexOf(meshopt, "buffer"), size("byteOffset"), size("byteLength"));
    const std::size_t count = size("count");
    const std::size_t stride = size("byteStride");
    const auto& mode = memberOf(meshopt, "mode").Get<std::string>();
    const auto& filter = memberOf(meshopt, "filter").Get<std::string>();

    // The library asserts these. It packs 16 bytes into no less than 2 bits.
    const bool areIndices =
        (mode == "INDICES" || (mode == "TRIANGLES" && count % 3 == 0)) && (stride == 2 || stride == 4);
    const bool areAttributes = mode == "ATTRIBUTES" && stride > 0 && stride <= 256 && stride % 4 == 0;
    const auto unfilter = filter == "OCTAHEDRAL" && (stride == 4 || stride == 8) ? meshopt_decodeFilterOct
                          : filter == "QUATERNION" && stride == 8                ? meshopt_decodeFilterQuat
                          : filter == "EXPONENTIAL" && areAttributes             ? meshopt_decodeFilterExp
                                                                                 : nullptr;
    if ((areIndices || areAttributes) && std::uint64_t{count} * stride <= std::uint64_t{64} * packed.size() &&
        (unfilter != nullptr || filter.empty() || filter == "NONE")) {
        std::string bytes(count * stride, '\0');
        const auto* source = reinterpret_cast<const unsigned char*>(packed.data());
        const int failure =
            areAttributes ? meshopt_decodeVertexBuffer(bytes.data(), count, stride, source, packed.size())
            : mode == "INDICES"
                ? meshopt_decodeIndexSequence(bytes.data(), count, stride, source, packed.size())
                : meshopt_decodeIndexBuffer(bytes.data(), count, stride, source, packed.size());
        if (failure == 0) {
            if (unfilter != nullptr) {
                unfilter(bytes.data(), count, stride);
            }
            return bytes;
        }
    }
    throw Fault(0,
                fmt::format("buffer view {} is damaged, or was compressed with a newer kind of meshopt than "
                            "EXT_meshopt_compression",
                            view));
}

std::string_view Asset::viewBytes(int view) {
    const tinygltf::BufferView& stated = itemAt(says.bufferViews, view, "buffer view");
    const tinygltf::Value& meshopt = extensionOf(stated.extensions, "EXT_meshopt_compression");
    if (!meshopt.IsObject()) {
        return bytesIn(stated.buffer, stated.byteOffset, stated.byteLength);
    }
    if (!decompressed_.contains(view)) {
        decompressed_[view] = decompress(meshopt, view);
    }
    return decompressed_[view];
}

const tinygltf::Value& extensionOf(const tinygltf::ExtensionMap& extensions, std::string_view name) {
    static const tinygltf::Value none;
    const auto found = extensions.find(std::string(name));
    return found != extensions.end() ? found->second : none;
}

const tinygltf::Value& memberOf(const tinygltf::Value& object, std::string_view key) {
    return extensionOf(object.Get<tinygltf::Value::Object>(), key);
}

double numberOf(const tinygltf::Value& object, std::string_view key, double fallback) {
    const tinygltf::Value& value = memberOf(object, key);
    return value.IsNumber() ? value.GetNumberAsDouble() : fallback;
}

int indexOf(const tinygltf::Value& object, std::string_view key) {
    return static_cast<int>(std::clamp(numberOf(object, key, -1.0), -1.0, 2e9));
}

std::vector<double> numbersOf(const tinygltf::Value& object, std::string_view key,
                              std::vector<double> fallback) {
    const auto& list = memberOf(object, key).Get<tinygltf::Value::Array>();
    if (list.size() == fallback.size() && std::ranges::all_of(list, &tinygltf::Value::IsNumber)) {
        std::ranges::transform(list, fallback.begin(), &tinygltf::Value::GetNumberAsDouble);
    }
    return fallback;
}

} // namespace viewlab::reader::gltf
