#pragma once

#include "io/obj/block.h"
#include "io/obj/contents.h"

#include <unordered_map>

namespace viewlab::reader::obj {

/// Adds parsed blocks to the contents in the order of the file, resolving and checking their indices.
class BlockJoiner {
public:
    BlockJoiner(Contents& contents, Warnings& warnings, std::uintmax_t fileBytes)
        : contents_(contents), warnings_(warnings), fileBytes_(fileBytes) {}

    /// Both throw Fault.
    void append(const Block& block);
    void finish();

private:
    struct Reference {
        std::int32_t index = 0;
        LineNumber line = 0;
    };

    /// The vertices, the texture coordinates or the normals, as indices see them.
    struct Numbering {
        std::string_view one;
        std::string_view many;
        bool essential = false;
        std::size_t beforeBlock = 0;
        std::size_t count = 0;
        /// Indices of items yet to come, each larger than the last: enough to find the first that is wrong.
        std::vector<Reference> ahead;
        bool leftOutOfRange = false;
    };

    template <class Item>
    void makeRoom(std::vector<Item>& items, std::size_t more) const;
    template <class Item>
    void appendItems(std::vector<Item>& items, const std::vector<Item>& more, Numbering& numbering) const;

    std::uint32_t resolve(Numbering& numbering, std::int32_t index, std::uint32_t beforeElement);
    std::uint32_t resolveUnusual(Numbering& numbering, std::int32_t index, std::uint32_t beforeElement);
    void complain(const Numbering& numbering, LineNumber line, const std::string& cause);
    void checkAhead(Numbering& numbering);
    void dropOutOfRange(CornerIndices& indices, const Numbering& numbering) const;

    void makeRoomForElements(const Block& block);
    void apply(const Setting& setting);
    void startRun();
    void addFace(const Element& face, const WrittenCorner* corners);
    void addLinesOrPoints(const Element& element, const WrittenCorner* corners);

    Contents& contents_;
    Warnings& warnings_;
    std::uintmax_t fileBytes_;
    std::uintmax_t bytesBefore_ = 0;
    double blocksToCome_ = 0.0; ///< a little overestimated
    LineNumber linesBefore_ = 0;
    LineNumber line_ = 0;

    Numbering vertices_{"vertex", "vertices", true};
    Numbering uvs_{"texture coordinate", "texture coordinates"};
    Numbering normals_{"normal", "normals"};

    std::size_t part_ = 0;
    std::unordered_map<std::string, std::size_t> partOfLibrary_;
    std::optional<Mention> nextMaterial_ = Mention(); ///< named, but not used by a face yet
    std::unordered_map<std::string, std::int32_t> materialNumbers_;
    std::unordered_map<std::string, std::uint32_t> groupNumbers_;
};

} // namespace viewlab::reader::obj
