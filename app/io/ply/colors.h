#pragma once

#include "io/ply/rows.h"

namespace viewlab::reader::ply {

/// Gathers the colour of each row of an element that has colours.
class Colors {
public:
    explicit Colors(const Element& element);

    void add(const Rows& rows, std::size_t times = 1);
    /// Empty if it has none.
    std::vector<glm::u8vec4> take();

private:
    std::vector<std::size_t> channels_; ///< the properties for red, green, blue and perhaps alpha
    bool areBytes_ = true;
    bool areHarmonics_ = false; ///< a Gaussian splat's mean colour
    std::vector<glm::u8vec4> bytes_;
    std::vector<glm::vec4> written_; ///< of any other type, whose range the values must show
};

} // namespace viewlab::reader::ply
