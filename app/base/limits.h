#pragma once

#include <cstddef>
#include <cstdint>

/// The largest inputs viewlab accepts. docs/limits.md states them for users.
namespace viewlab::limits {

constexpr std::size_t kMiB = std::size_t{1} << 20U;

constexpr int kPictureSide = 16384;

constexpr std::uint64_t kModelBytes = std::uint64_t{16384} * kMiB;
constexpr std::size_t kModelLineBytes = 64 * kMiB;
constexpr std::size_t kFaceCorners = 1'000'000;
constexpr std::size_t kModelItems = 700'000'000; ///< of each kind: vertices, normals, triangles and so on
constexpr double kModelCoordinate = 1e37;
constexpr std::size_t kModelNodes = 100'000;
constexpr std::size_t kNodeNesting = 1'000;
constexpr int kGltfJsonNesting = 200;
constexpr std::size_t kGltfUnstoredItems = 20'000'000; ///< in all uses of accessors that start as zeros
constexpr std::size_t kMtlBytes = 64 * kMiB;
constexpr std::size_t kTextureBytes = 1024 * kMiB;
constexpr int kTextureSide = 16384;
constexpr std::uint64_t kModelTexturePixels = std::uint64_t{1024} * kMiB; ///< of all its textures together

constexpr std::size_t kSceneBytes = 16 * kMiB; ///< lessons too
constexpr int kSceneNesting = 64;
constexpr std::size_t kSceneObjects = 10'000; ///< bookmarks too
constexpr std::size_t kSceneParts = 500'000;  ///< its objects, with the parts of its models
constexpr std::size_t kSceneValues = 2'000'000;
constexpr std::size_t kPathBytes = 32'768;

constexpr std::size_t kLinkBytes = 2'000'000; ///< Chromium takes no address over 2 MiB
constexpr std::size_t kLinkFiles = 100;

constexpr std::size_t kLessonSteps = 30;
constexpr std::size_t kLessonChecks = 40; ///< in one step
constexpr std::size_t kLessonChoices = 6;
constexpr std::size_t kLessonObjects = 200;
constexpr std::size_t kLessonTextBytes = 10'000;
constexpr int kTargetPictureSide = 1024;
constexpr std::size_t kStudentNameBytes = 200;
constexpr std::size_t kMarkedFolderEntries = 20'000;

constexpr std::size_t kPasteBytes = kMiB;
constexpr int kPasteNesting = 200;

// Of one frame of a watched program.
constexpr std::size_t kCaptureBytes = 256 * kMiB;
constexpr std::size_t kCaptureDraws = 5'000;
constexpr std::size_t kCaptureVertices = 1'000'000;
constexpr std::size_t kCaptureCorners = 6'000'000;
constexpr std::size_t kCaptureUniforms = 200'000; ///< of all draws together
constexpr std::size_t kCountedDraws = 2'000;      ///< calls whose samples are counted
constexpr std::size_t kComparedDraws = 32;        ///< calls whose pixels are compared

constexpr int kAnimationFrames = 2000;
constexpr int kGifSide = 4096;

constexpr std::size_t kSvgTriangles = 20'000;
constexpr std::size_t kSvgOverlaps = 300'000'000; ///< steps spent finding what hides what

} // namespace viewlab::limits
