#include "io/obj/block.h"
#include "obj/reading.h"
#include "support/dice.h"

#include <thread>

namespace viewlab::test {
namespace {

std::string randomNumber(Dice& dice) {
    const double value = dice.between(-1, 1) * dice.spread(1e-9, 1e12);
    switch (dice.whole(0, 3)) {
    case 0: return fmt::format("{:.{}f}", value, dice.whole(0, 28));
    case 1: return fmt::format("{:.{}e}", value, dice.whole(0, 18));
    case 2: return fmt::format("{:G}", value);
    default: return fmt::format("{}", value);
    }
}

std::string randomCorner(int items, Dice& dice) {
    const auto index = [&] { return dice.whole(1, items) * (dice.coin() ? 1 : -1); };
    std::string corner = std::to_string(index());
    const int form = dice.whole(0, 3);
    corner += form == 0 ? "" : form == 1 ? "/" : fmt::format("/{}", index());
    return corner + (form % 2 == 1 ? fmt::format("/{}", index()) : "");
}

std::string randomObj(int rounds, Dice& dice) {
    std::string text;
    const auto line = [&](std::string_view keyword, int words, const auto& word) {
        text += keyword;
        for (int i = 0; i < words; ++i) {
            text += dice.whole(0, 40) == 0 ? " \\\r\n" : dice.oneOf(std::array{" ", " ", "\t", "  "});
            text += word();
        }
        text += dice.oneOf(std::array{"\n", "\n", "\r\n", "\r", " \n", " # c\\\n", "\n\n"});
    };
    const auto number = [&] { return randomNumber(dice); };
    for (int items = 1; items <= rounds; ++items) {
        line("v", dice.whole(3, 8), number);
        line("vt", dice.whole(1, 3), number);
        line(" vn", 3, number);
        line(dice.oneOf(std::array{"f", "f", "f", "l", "p"}), dice.whole(2, 6),
             [&] { return randomCorner(items, dice); });
        line(dice.oneOf(std::array{"s", "g", "usemtl", "what"}), 1,
             [&] { return std::to_string(dice.whole(0, 2)); });
    }
    return text;
}

auto everythingIn(const Model& model) {
    const Mesh& m = *model.mesh;
    std::vector<std::pair<std::uint32_t, std::int32_t>> runs;
    for (const MaterialRun& run : m.runs) {
        runs.emplace_back(run.triangleCount, run.material);
    }
    return std::tuple(m.origin, m.bounds, m.positions, m.copiedFrom, m.normals, m.uvs, m.colors, m.triangles,
                      m.faceStarts, m.faceCorners, m.lines, m.points, runs, model.warnings);
}

TEST(ObjBlocks, NeitherTheirSizeNorTheShortcutChangesTheModel) {
    Dice dice(5);
    const ScratchFolder folder;
    folder.write("m.mtl", "newmtl 0\nnewmtl 1\n");
    for (int trial = 0; trial < 6; ++trial) {
        const Path file = folder.write("m.obj", randomObj(40, dice));
        const auto want = everythingIn(readObj(file, nullptr, {.plainLineShortcut = false}));
        for (const std::size_t blockBytes : {1, 50, 333, 1'000'000}) {
            EXPECT_TRUE(everythingIn(readObj(file, nullptr, {blockBytes})) == want) << blockBytes;
        }
    }
}

TEST(ObjBlocks, TheShortcutGivesTheDoublesOfTinyobjloader) {
    Dice dice(6);
    reader::obj::Block slow;
    for (int i = 0; i < 2000; ++i) {
        const std::string number = randomNumber(dice);
        slow.text += fmt::format("v {} 0 0\n", number);
    }
    reader::obj::parseBlock(slow, false);
    reader::obj::Block quick;
    std::size_t taken = 0;
    std::string_view rest = slow.text;
    for (const dvec3& want : slow.positions) {
        std::string_view line = rest.substr(0, rest.find('\n') + 1);
        rest.remove_prefix(line.size());
        reader::obj::takePlainLines(line, quick);
        if (line.empty()) {
            ++taken;
            EXPECT_EQ(quick.positions.back().x, want.x);
        }
    }
    EXPECT_GT(taken, 1800U);
}

TEST(ObjBlocks, RelativeIndicesReachIntoEarlierBlocks) {
    std::string text;
    for (int i = 0; i < 50; ++i) {
        text += fmt::format("v {} {} 0\n", i, i % 2) + (i >= 2 ? fmt::format("f -1 -2 -{}\n", i + 1) : "");
    }
    const Model model = readText("s off\n" + text, {25});
    ASSERT_EQ(model.mesh->triangles.size(), 48U);
    for (unsigned i = 2; i < 50; ++i) {
        EXPECT_EQ(model.mesh->triangles[i - 2], glm::uvec3(i, i - 1, 0));
    }
}

TEST(ObjProgress, RisesToOne) {
    const ScratchFolder folder;
    const Path file = folder.write("m.obj", threeVertices + repeated("f 1 2 3\n", 2000));
    LoadProgress progress;
    std::atomic<bool> done = false;
    std::vector<float> seen{0.0F};
    std::thread watcher([&] {
        for (; !done; std::this_thread::yield()) {
            seen.push_back(progress.fraction);
        }
    });
    readObj(file, &progress, {100});
    done = true;
    watcher.join();
    EXPECT_TRUE(std::ranges::is_sorted(seen));
    EXPECT_EQ(progress.fraction, 1.0F);
}

TEST(ObjProgress, CancelStopsBeforeTheRestIsRead) {
    const ScratchFolder folder;
    LoadProgress progress;
    progress.cancelRequested = true;
    EXPECT_THROW(readObj(folder.write("m.obj", repeated(threeVertices, 100) + "v nan\n"), &progress, {100}),
                 LoadCancelled);
}

} // namespace
} // namespace viewlab::test
