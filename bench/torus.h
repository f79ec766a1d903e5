#pragma once

#include <fmt/format.h>
#include <glm/glm.hpp>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <numbers>

namespace bench {

namespace fs = std::filesystem;

constexpr std::int64_t kGroups = 10'000;

class Output {
public:
    explicit Output(const fs::path& path) : path_(path), stream_(path, std::ios::binary) { check(); }

    template <class... Values>
    void print(fmt::format_string<Values...> format, Values&&... values) {
        fmt::format_to(fmt::appender(buffer_), format, std::forward<Values>(values)...);
        if (buffer_.size() > 1'000'000) {
            flush();
        }
    }
    /// In this machine's byte order.
    template <class... Values>
    void put(const Values&... values) {
        (print("{}", std::string_view(reinterpret_cast<const char*>(&values), sizeof values)), ...);
    }
    void flush() {
        stream_.write(buffer_.data(), static_cast<std::streamsize>(buffer_.size())).flush();
        buffer_.clear();
        check();
    }

private:
    void check() const {
        if (!stream_) {
            throw std::runtime_error(path_.string() + " cannot be written");
        }
    }

    fs::path path_;
    std::ofstream stream_;
    fmt::memory_buffer buffer_;
};

/// A grid of quads, each cut in two.
struct Torus {
    std::int64_t rings = 0;
    std::int64_t ringPoints = 0;

    std::int64_t quads() const { return rings * ringPoints; }
    std::int64_t groups() const { return std::min(kGroups, quads()); }
};

inline double fraction(std::int64_t step, std::int64_t steps) {
    return static_cast<double>(step) / static_cast<double>(steps);
}

inline double angleAt(std::int64_t step, std::int64_t steps) {
    return 2 * std::numbers::pi * static_cast<double>(step) / static_cast<double>(steps);
}

inline Torus torusOf(double triangles) {
    const auto ringPoints = std::max<std::int64_t>(3, std::llrint(std::sqrt(std::floor(triangles) / 4)));
    return {2 * ringPoints, ringPoints};
}

struct Vertex {
    glm::dvec3 position;
    glm::dvec3 normal;
};

/// They count round each ring in turn.
inline Vertex vertexOf(const Torus& torus, std::int64_t index) {
    const double u = angleAt(index / torus.ringPoints, torus.rings);
    const double v = angleAt(index % torus.ringPoints, torus.ringPoints);
    const double tube = 0.4 + 0.02 * std::sin(24 * u) * std::sin(12 * v);
    const double fromAxis = 1 + tube * std::cos(v);
    return {{fromAxis * std::cos(u), fromAxis * std::sin(u), tube * std::sin(v)},
            {std::cos(v) * std::cos(u), std::cos(v) * std::sin(u), std::sin(v)}};
}

// binary_meshes.cpp
void writeStl(const fs::path& path, double triangles);
void writePly(const fs::path& path, double triangles);
void writeCloud(const fs::path& path, double points);
void writeGlb(const fs::path& path, double triangles);
/// The triangles are those of 10,000 nodes that share one mesh.
void writeNodes(const fs::path& path, double triangles);

} // namespace bench
