#include "base/error.h"
#include "io/scene_file/scene_file.h"
#include "scene/model_parts.h"
#include "support/dice.h"
#include "support/pattern.h"
#include "ui/commands.h"
#include "ui/driver.h"
#include "ui/kit/imgui_version.h"

#include <cstdlib>

namespace viewlab::test {
namespace {

constexpr std::array kTypedByMonkey{"0",    "1",     "-1",  "90",  "180", "0.5", "1e-12",
                                    "1e15", "-1e15", "inf", "NaN", "3",   "640", "%s##"};

/// Uses the whole interface at random. VIEWLAB_MONKEY_SEED picks another run.
class Monkey : public UiTest {
protected:
    static unsigned seed() {
        const char* given = std::getenv("VIEWLAB_MONKEY_SEED");
        return given != nullptr ? static_cast<unsigned>(std::stoul(given)) : 1;
    }

    dvec2 somewhere() {
        const auto& landmarks = kit().landmarks;
        if (landmarks.empty() || dice.whole(0, 5) == 0) {
            return glm::floor(screen.size.vec() * dvec2(dice.between(0, 1), dice.between(0, 1)));
        }
        const auto widget =
            std::next(landmarks.begin(), dice.whole(0, static_cast<int>(landmarks.size()) - 1));
        return at(widget->first, {dice.between(0.1, 0.9), dice.between(0.1, 0.9)});
    }

    /// The browser could wander out of the test's folder, so its requests are answered here.
    void answerFileRequest() {
        const FileRequest request = desk().fileRequest.value();
        press(Key::Escape);
        ASSERT_FALSE(desk().fileRequest);
        if (request.use == FileUse::Read) {
            request.chosen(dice.oneOf(files));
        } else if (request.extensions.at(0) != ".png" && request.extensions.at(0) != ".gif" &&
                   request.extensions.at(0) != ".zip") { // the size typed for it may be enormous
            request.chosen(folder / ("written" + request.extensions.at(0)));
        }
    }

    void act() {
        const int kind = dice.whole(0, 99);
        if (desk().fileRequest) {
            answerFileRequest();
        } else if (kind < 42) {
            click(somewhere());
        } else if (kind < 56) {
            drag(somewhere(), glm::round(dvec2(dice.point(150.0))),
                 static_cast<MouseButton>(std::max(dice.whole(-4, 2), 0)));
        } else if (kind < 70) {
            click(somewhere());
            if (isTyping() && !desk().fileRequest) {
                type(dice.oneOf(kTypedByMonkey));
                press(Key::Enter);
            }
        } else if (kind < 76) {
            wheel(somewhere(), dice.whole(-6, 6));
        } else if (kind < 82) {
            press('Z', {.control = true, .shift = dice.coin()});
        } else if (kind < 97) {
            const std::vector<Shortcut>& keys = dice.oneOf(commands()).shortcuts;
            const Shortcut key = keys.empty() ? Shortcut{Key::Escape} : keys.front();
            press(key.key, {key.control, key.shift});
        } else if (kind < 98) {
            shell.post(FilesDropped{{dice.oneOf(files)}});
        } else {
            resize(
                {dice.whole(0, 1) * 600 + dice.whole(0, 600), dice.whole(0, 1) * 400 + dice.whole(0, 400)});
        }
        desk().quitting = false;
    }

    void checkScreen() {
        for (const ImDrawList* list : drawLists()) {
            ASSERT_TRUE(std::all_of(list->VtxBuffer.begin(), list->VtxBuffer.end(),
                                    [](const ImDrawVert& v) { return std::isfinite(v.pos.x + v.pos.y); }));
        }
        std::string text = screenText();
        for (const auto& [kind, pane] : shell.panes()) {
            for (const Segment& segment : pane.shot().diagram.segments) {
                ASSERT_TRUE(isFinite(dvec4(segment.from + segment.to, 0.0))) << choiceOf(kind).key;
            }
            for (const Label& label : pane.shot().diagram.labels) {
                text += " " + label.text;
            }
        }
        // fmt prints the first, and formatNumber the second. What the monkey types has capitals.
        ASSERT_THAT(text, testing::Not(containsPattern("[^a-z]nan[^a-z]|[^a-z]undefined")));
    }

    /// Whatever state the controls can reach can be saved and opened again.
    void checkDocument() {
        // Apart from the models, or on Windows one of them would stand in for its missing namesake on another
        // drive.
        const Path file = folder / "saved" / "state.viewlab";
        Document saved = document();
        const auto sameModel = [&](const Path& path) {
            const auto found =
                std::ranges::find(saved.objects, decltype(Object::source)(ModelFile{path}), &Object::source);
            return found != saved.objects.end() && found->model ? found->model : throw InputError("not read");
        };
        // A file that was added twice was read twice, and a scene reads it once.
        for (std::size_t i = 0; i < saved.objects.size(); ++i) {
            if (saved.objects[i].model) {
                setModel(saved, i, sameModel(std::get<ModelFile>(saved.objects[i].source).path));
            }
        }
        ASSERT_TRUE(parseScene(sceneText(saved, file), file, sameModel).document == saved)
            << sceneText(saved, file);
    }

    Dice dice{seed()};
    std::array<Path, 6> files{
        folder.write("cameras.gltf",
                     readFile(Path(VIEWLAB_SOURCE_DIR) / "tests/formats/cases/cameras.gltf", 10'000)),
        folder.write("moon.viewlab",
                     readFile(Path(VIEWLAB_SOURCE_DIR) / "assets/scenes/sun-planet-moon.viewlab", 10'000)),
        folder.write("quad.obj", "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 1\nf 1 2 3 4\nl 1 3\np 2\n"),
        folder.write("bad.obj", "f 1 2 3\n"),
        folder.write("dot.obj", "v 5e6 5e6 1\n"),
        folder / "written.viewlab"};
};

TEST_F(Monkey, ThousandsOfRandomActionsBreakNothing) {
    clipboard = "mat4 p = glm::perspective(45.0f, 800 / 600, 0.0f, 100.0f);";
    resize({1100, 700});
    for (int action = 0; action < 3000; ++action) {
        SCOPED_TRACE(action);
        drawing = action % 20 == 0;
        ASSERT_NO_FATAL_FAILURE(act());
        if (action % 5 == 0) {
            ASSERT_NO_FATAL_FAILURE(checkScreen());
            ASSERT_NO_FATAL_FAILURE(checkDocument());
        }
        if (action % 200 == 199) {
            resize({1100, 700});
        }
    }
    // Labels and shader variants are cached up to a bound, and all else belongs to a pane or a mesh.
    EXPECT_LT(liveGlObjects(), 600);
}

TEST_F(Monkey, NorDoTheyWhileADerivationIsOpen) {
    for (int action = 0; action < 500; ++action) {
        SCOPED_TRACE(action);
        if (action % 10 == 0) {
            document().why.figure = dice.oneOf(choicesOf(WhyFigure{})).value;
            document().why.step = dice.whole(0, 5);
            desk().showTab(Tab::Why);
            resize({1100, 700});
        }
        drawing = action % 20 == 0;
        ASSERT_NO_FATAL_FAILURE(act());
        ASSERT_NO_FATAL_FAILURE(checkScreen());
        ASSERT_NO_FATAL_FAILURE(checkDocument());
    }
}

TEST_F(Monkey, LoadingAndResizingLeaveNoGlObjectBehind) {
    const auto round = [&] {
        shell.post(FilesDropped{{files[0]}});
        resize({640, 400});
        press('4', kControl);
        resize({600, 380});
        press('N', kControl);
        return liveGlObjects();
    };
    round();
    const int settled = round();
    for (int i = 0; i < 4; ++i) {
        EXPECT_EQ(round(), settled);
    }
}

} // namespace
} // namespace viewlab::test
