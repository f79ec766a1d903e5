#include "io/obj/block.h"

#include <algorithm>

namespace viewlab::reader::obj {

void Block::reset() {
    positions.clear();
    colors.clear();
    uvs.clear();
    normals.clear();
    corners.clear();
    elements.clear();
    settings.clear();
    line = 0;
    warnings = {};
    fault.reset();
    firstUndefinedVertex.reset();
}

void Block::addVertex(std::span<const double> numbers) {
    // A fourth number alone is a weight, which only curves use.
    if (numbers.size() >= 6) {
        const auto channel = [&](std::size_t at) {
            return at < numbers.size() ? static_cast<float>(std::max(numbers[at], 0.0)) : kUnwritten;
        };
        colors.resize(positions.size(), glm::vec4(kUnwritten));
        colors.emplace_back(channel(3), channel(4), channel(5), channel(6));
    }
    positions.emplace_back(numbers[0], numbers[1], numbers[2]);
}

void Block::addElement(ElementKind kind, std::size_t cornerCount) {
    Element& element = elements.emplace_back();
    element.kind = kind;
    element.cornerCount = static_cast<std::uint32_t>(cornerCount);
    element.line = line;
    element.verticesBefore = static_cast<std::uint32_t>(positions.size());
    element.uvsBefore = static_cast<std::uint32_t>(uvs.size());
    element.normalsBefore = static_cast<std::uint32_t>(normals.size());
}

} // namespace viewlab::reader::obj
