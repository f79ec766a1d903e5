#include "io/ply/colors.h"

#include "io/model/geometry.h"
#include "io/model/vertex_colors.h"
#include <numbers>

namespace viewlab::reader::ply {

Colors::Colors(const Element& element) {
    for (const auto channel : {element.findNumber({"red", "r", "diffuse_red"}),
                               element.findNumber({"green", "g", "diffuse_green"}),
                               element.findNumber({"blue", "b", "diffuse_blue"}),
                               element.findNumber({"alpha", "a", "diffuse_alpha"})}) {
        if (!channel) {
            break;
        }
        channels_.push_back(*channel);
        areBytes_ = areBytes_ && element.properties[*channel].type == Type::Uint8;
    }
    const std::array harmonics{element.findNumber({"f_dc_0"}), element.findNumber({"f_dc_1"}),
                               element.findNumber({"f_dc_2"})};
    if (channels_.size() < 3 && harmonics[0] && harmonics[1] && harmonics[2]) {
        channels_ = {*harmonics[0], *harmonics[1], *harmonics[2]};
        areBytes_ = areHarmonics_ = true;
    }
    if (channels_.size() < 3) {
        channels_.clear();
    } else if (areBytes_) {
        bytes_.reserve(element.count);
    }
}

void Colors::add(const Rows& rows, std::size_t times) {
    if (channels_.empty()) {
        return;
    }
    glm::vec4 color(areBytes_ ? 255.0F : kUnwritten);
    for (std::size_t i = 0; i < channels_.size(); ++i) {
        constexpr double kFirstHarmonic = 0.5 * std::numbers::inv_sqrtpi;
        const double written = rows.number(channels_[i]);
        const double value = areHarmonics_ ? std::round(255.0 * (0.5 + kFirstHarmonic * written)) : written;
        color[static_cast<int>(i)] =
            value > 0.0 ? static_cast<float>(std::min(value, areBytes_ ? 255.0 : 1e9)) : 0.0F;
    }
    for (; times > 0; --times) {
        if (areBytes_) {
            bytes_.emplace_back(color);
        } else {
            written_.push_back(color);
        }
    }
}

std::vector<glm::u8vec4> Colors::take() {
    if (!areBytes_) {
        return interpretColors(written_, written_.size());
    }
    // An alpha of 0 throughout is a column that was not filled in, and one of 1 was meant as a fraction.
    if (std::ranges::all_of(bytes_, [](const glm::u8vec4& color) { return color.a <= 1; })) {
        for (glm::u8vec4& color : bytes_) {
            color.a = 255;
        }
    }
    return std::move(bytes_);
}

} // namespace viewlab::reader::ply
