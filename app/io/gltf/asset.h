#pragma once

#include "io/model/file_finder.h"
#include "io/model/problems.h"
#include "io/model/progress.h"

#include <fmt/format.h>
#include <tiny_gltf.h>

#include <deque>
#include <set>

namespace viewlab::reader::gltf {

/// Where a buffer or an image is.
struct Source {
    std::string uri; ///< empty for a GLB's own bytes, and for an image in a buffer view
    int bufferView = -1;
};

/// A glTF or GLB file. tinygltf reads what it says; the bytes that it points to are fetched here, since
/// tinygltf would copy them, go past their ends, and refuse the empty buffers of meshopt.
class Asset {
public:
    /// Throws InputError or Fault.
    Asset(const Path& path, Warnings& warnings, const Stage& stage);
    Asset(const Asset&) = delete;
    Asset& operator=(const Asset&) = delete;

    tinygltf::Model says; ///< without buffers, images and animations
    std::vector<Source> images;
    bool hasAnimations = false;
    std::set<Path> companions;
    std::uint64_t unstoredItems = 0; ///< made up so far, for accessors that start as zeros

    /// Decompressed, if it was compressed with meshopt. They last as long as the asset. Throws Fault.
    std::string_view viewBytes(int view);
    bool hasView(const tinygltf::Accessor& accessor) const { return accessor.bufferView != noView_; }
    /// The bytes in a "data:" address, which last as long; absent for any other address.
    std::optional<std::string_view> dataIn(const std::string& uri);
    /// The file that an address names, or else where it should be. Nothing is fetched from a network.
    Path fileAt(const std::string& uri);
    /// Absent if it is there.
    std::optional<std::string> whyMissing(const std::string& uri);

private:
    void parse(std::string_view text, Warnings& warnings);
    std::string_view bytesIn(int buffer, std::size_t offset, std::size_t length);
    std::string decompress(const tinygltf::Value& meshopt, int view);

    Path folder_;
    Stage stage_;
    FileFinder finder_;
    std::string file_;
    std::string_view binaryChunk_;
    int noView_ = 0; ///< tinygltf wants a view for all indices, so those that have none are given this
    std::vector<Source> buffers_;
    std::map<int, std::string_view> bufferBytes_;
    std::map<int, std::string> decompressed_;
    std::deque<std::string> kept_;
};

/// Throws Fault if the file has no such item.
template <class Item>
const Item& itemAt(const std::vector<Item>& items, int index, std::string_view kind) {
    if (index < 0 || static_cast<std::size_t>(index) >= items.size()) {
        throw Fault(
            0, fmt::format("there is no {} {}: the file has {}, counted from 0", kind, index, items.size()));
    }
    return items[index];
}

// Of an extension. Each gives a null value, or the fallback, if the file has none or one of another type.
const tinygltf::Value& extensionOf(const tinygltf::ExtensionMap& extensions, std::string_view name);
const tinygltf::Value& memberOf(const tinygltf::Value& object, std::string_view key);
double numberOf(const tinygltf::Value& object, std::string_view key, double fallback);
int indexOf(const tinygltf::Value& object, std::string_view key);
std::vector<double> numbersOf(const tinygltf::Value& object, std::string_view key,
                              std::vector<double> fallback);

} // namespace viewlab::reader::gltf
