#include "io/gif/color_table.h"

#include <algorithm>
#include <cmath>
#include <span>
#include <unordered_map>

namespace viewlab {

namespace {

constexpr std::size_t kTableColors = 256;

struct Shade {
    glm::u8vec3 color;
    double weight;
};

/// Shades that share one entry of the table.
struct Cluster {
    explicit Cluster(std::span<Shade> all) : shades(all) {
        double weight = 0.0;
        for (const Shade& shade : shades) {
            weight += shade.weight;
            mean += shade.weight * dvec3(shade.color);
        }
        mean /= weight;
        dvec3 squares(0.0);
        for (const Shade& shade : shades) {
            const dvec3 off = dvec3(shade.color) - mean;
            squares += shade.weight * off * off;
        }
        widest = squares.g >= std::max(squares.r, squares.b) ? 1 : squares.r >= squares.b ? 0 : 2;
        error = shades.size() > 1 ? squares[widest] : 0.0;
    }

    std::span<Shade> shades;
    dvec3 mean{0.0};
    int widest = 0; ///< the channel in which they differ most
    double error = 0.0;
};

std::uint32_t packedColor(const glm::u8vec3& color) {
    return (std::uint32_t{color.r} << 16U) | (std::uint32_t{color.g} << 8U) | color.b;
}

/// Cuts the cluster with the largest squared error at its mean, until there are enough.
std::vector<Cluster> clustersOf(std::span<Shade> shades, std::size_t most) {
    std::vector<Cluster> clusters;
    if (!shades.empty()) {
        clusters.emplace_back(shades);
    }
    while (!clusters.empty() && clusters.size() < most) {
        Cluster& worst = *std::ranges::max_element(clusters, {}, &Cluster::error);
        if (worst.error == 0.0) {
            break;
        }
        const std::span<Shade> all = worst.shades;
        const auto upper = std::partition(all.begin(), all.end(), [&](const Shade& shade) {
            return shade.color[worst.widest] < worst.mean[worst.widest];
        });
        const auto lowerCount = static_cast<std::size_t>(upper - all.begin());
        worst = Cluster(all.first(lowerCount));
        clusters.emplace_back(all.subspan(lowerCount));
    }
    return clusters;
}

/// Calls visit(first, count) for each run of equal pixels that are not left out.
template <class Visit>
void forEachRun(const Image& image, Visit visit) {
    for (std::size_t first = 0, end = 0; first < image.pixels.size(); first = end) {
        while (end < image.pixels.size() && image.pixels[end] == image.pixels[first]) {
            ++end;
        }
        if (image.pixels[first].a > 0) {
            visit(first, end - first);
        }
    }
}

} // namespace

IndexedImage withColorTable(const Image& image) {
    struct Use {
        std::size_t pixels = 0;
        std::uint8_t index = 0;
    };
    std::unordered_map<std::uint32_t, Use> uses;
    std::vector<Shade> shades;
    std::size_t total = 0;
    forEachRun(image, [&](std::size_t first, std::size_t count) {
        Use& use = uses[packedColor(image.pixels[first])];
        if (use.pixels == 0) {
            shades.push_back({image.pixels[first], 0.0});
        }
        use.pixels += count;
        total += count;
    });

    IndexedImage result{{glm::u8vec3(0)}, std::vector<std::uint8_t>(image.pixels.size())};
    std::vector<Shade> rare;
    for (const Shade& shade : shades) {
        if (Use& use = uses[packedColor(shade.color)]; 100 * use.pixels >= total) {
            use.index = static_cast<std::uint8_t>(result.colors.size());
            result.colors.push_back(shade.color);
        } else {
            // By the root, so that the few pixels of a thin line still get a colour of their own.
            rare.push_back({shade.color, std::sqrt(static_cast<double>(use.pixels))});
        }
    }
    for (const Cluster& cluster : clustersOf(rare, kTableColors - result.colors.size())) {
        for (const Shade& shade : cluster.shades) {
            uses[packedColor(shade.color)].index = static_cast<std::uint8_t>(result.colors.size());
        }
        result.colors.emplace_back(glm::round(cluster.mean));
    }
    forEachRun(image, [&](std::size_t first, std::size_t count) {
        std::fill_n(&result.indices[first], count, uses[packedColor(image.pixels[first])].index);
    });
    return result;
}

} // namespace viewlab
