#include "base/error.h"
#include "io/scene_file/notation_file.h"
#include "io/scene_file/scene_file.h"
#include "support/scratch_folder.h"

#include <gmock/gmock.h>

namespace viewlab::test {
namespace {

Document reloaded(const Document& document) {
    const LoadedScene scene = parseScene(sceneText(document, "a"), "a", {});
    EXPECT_THAT(scene.warnings, testing::IsEmpty());
    return scene.document;
}

TEST(Notations, TheBuiltInOnesAreThoseOfTheCourses) {
    const auto row = [](const char* id) {
        std::string text;
        for (const auto& symbol : choicesOf(Symbol{})) {
            text += (*findBuiltInNotation(id))[symbol.value] + " ";
        }
        return text;
    };
    EXPECT_EQ(builtInNotations().front().notation, Notation{});
    EXPECT_EQ(row("opengl"), "eye target up FOV aspect n f l r b t x_e y_e z_e α β d s ");
    EXPECT_EQ(row("vp-gamma"), "Vp O Vu γ ar n f l r b t xe ye ze α β d s ");
    EXPECT_EQ(row("obs-vrp"), "OBS VRP Up FOV ra zn zf l r b t x_o y_o z_o c d d_p s ");
    EXPECT_EQ(row("min-max"), "eye target up FOV aspect z_pr z_st x_min x_max y_min y_max x y z α β d s ");
}

TEST(Notations, ASceneKeepsItsNotationAndItsFigureWithoutTheFile) {
    Document document = cubeDocument();
    document.why = {
        false, WhyFigure::Raster, 3, Axis::Y, 2.5, 0.3, 12, dvec2(0.25, 0.75), VertexLayout::Interleaved};
    document.notation = readNotationFile(VIEWLAB_SOURCE_DIR "/tests/scene_file/notation-v1.json");
    EXPECT_EQ(document.notation.value_or(Notation{})[Symbol::Near], "z_near");
    EXPECT_EQ(document.notation.value_or(Notation{})[Symbol::Far], "f");
    EXPECT_EQ(reloaded(document), document);
    document.notation = *findBuiltInNotation("obs-vrp");
    EXPECT_THAT(sceneText(document, "a"), testing::HasSubstr(R"("notation": "obs-vrp")"));
    EXPECT_EQ(reloaded(document), document);
}

TEST(Notations, ABadFileNamesItsFault) {
    const ScratchFolder folder;
    for (const auto& [symbols, cause] : {std::pair(R"("naer": "n")", "near"),
                                         {R"("near": "")", "from 1 to 12 characters"},
                                         {R"("near": "z n")", "space"},
                                         {R"("near": "a_b_c")", "one underscore"},
                                         {R"("fov": "\\gamma")", "not LaTeX"},
                                         {R"("near": 3)", "symbols.near"}}) {
        writeFileAtomically(folder / "n.json",
                            std::string(R"({"version": 1, "symbols": {)") + symbols + "}}");
        EXPECT_THAT([&] { readNotationFile(folder / "n.json"); },
                    testing::ThrowsMessage<InputError>(testing::HasSubstr(cause)));
    }
}

} // namespace
} // namespace viewlab::test
