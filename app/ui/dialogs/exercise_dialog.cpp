#include "ui/dialogs/exercise_dialog.h"

#include "base/limits.h"
#include "base/text.h"
#include "ui/desk/files.h"
#include "ui/desk/picture_item.h"
#include "ui/dialogs/modal.h"
#include "ui/kit/text.h"
#include "ui/kit/widgets.h"
#include "views/camera_shot.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace viewlab {

namespace {

struct StartingView {
    std::string name;
    Camera camera;
};

std::vector<StartingView> startingViews(const Desk& desk) {
    constexpr std::size_t kMostListed = 20;
    const Document& document = desk.document();
    const PixelSize picture = desk.pipeline().picture;
    std::vector<StartingView> views{{"The default view", homeCamera(document.objects, picture)}};
    if (const Camera opened = desk.bench.startingCamera(picture); opened != views.front().camera) {
        views.push_back({"The scene's own view", opened});
    }
    for (std::size_t i = 0; i < std::min(document.bookmarks.size(), kMostListed); ++i) {
        views.push_back({"Bookmark: " + printable(document.bookmarks[i].name), document.bookmarks[i].camera});
    }
    return views;
}

Shot exerciseShot(const Document& scene, Look look) {
    const Frame frame = makeFrame(scene, look.size);
    look.size = fitPicture(frame.pipeline.picture, look.size);
    return cameraShot(frame, look);
}

/// As large as a lesson file lets it be, and with no traced pixel's numbers.
Image targetImage(Desk& desk, Document solution) {
    const PixelSize picture = solution.camera.picture.value_or(kDefaultPictureSize);
    const int side = std::min(std::max(picture.width, picture.height), limits::kTargetPictureSide);
    solution.traced.reset();
    return desk.renderer.drawImage(exerciseShot(solution, {{side, side}, 1.5, kit().theme}), kDefaultSamples);
}

} // namespace

void ExerciseDialog::measure(const Desk& desk) {
    const Document& scene = desk.document();
    const std::vector<StartingView> views = startingViews(desk);
    start_ = start_ < views.size() ? start_ : 0;
    object_ = object_ < scene.objects.size() ? object_ : std::nullopt;
    measured_ = scene;
    exercise_.start = exerciseScene(scene, views[start_].camera, desk.pipeline().picture);
    exercise_.solution = exerciseScene(scene, scene.camera, desk.pipeline().picture);
    possible_ = scene.objects.size() <= limits::kLessonObjects
                    ? possibleDemands(exercise_.start, exercise_.solution, object_)
                    : std::vector<Demand>();
    verify();
}

void ExerciseDialog::verify() {
    exercise_.demands.clear();
    std::ranges::copy_if(possible_, std::back_inserter(exercise_.demands),
                         [&](const Demand& demand) { return picked_.contains(demand.kind); });
    savedNames_.clear();
    if (exercise_.solution.objects.size() > limits::kLessonObjects) {
        flaw_ = fmt::format("A lesson may have up to {} objects.", limits::kLessonObjects);
    } else if (auto fault = cameraFault(makePipeline(exercise_.solution.camera, kDefaultPictureSize,
                                                     worldBounds(exercise_.solution.objects)))) {
        flaw_ = "This camera cannot be a solution. " + *fault;
    } else {
        flaw_ = exerciseFlaw(exercise_);
    }
}

bool ExerciseDialog::drawStartChoice(const Desk& desk) {
    const auto choose = [](const char* label, const char* explanation, const std::vector<std::string>& names,
                           std::size_t chosen) {
        std::vector<Option> options;
        options.reserve(names.size());
        for (const std::string& name : names) {
            options.push_back({name.c_str(), explanation});
        }
        rowLabel(label);
        return dropDown(label, options.at(chosen).label, options, chosen, restOfLine());
    };
    std::vector<std::string> names;
    for (StartingView& view : startingViews(desk)) {
        names.push_back(std::move(view.name));
    }
    const auto start =
        choose("Start", "The camera that students begin with. For another, keep it as a bookmark first.",
               names, std::min(start_, names.size() - 1));
    start_ = start.value_or(start_);

    const std::vector<Object>& objects = exercise_.solution.objects;
    if (objects.size() < 2 || objects.size() > limits::kLessonObjects) {
        return start.has_value();
    }
    names = {"The whole scene"};
    for (const Object& object : objects) {
        names.push_back(object.name);
    }
    const auto about = choose("About", "What the checks look at.", names, object_ ? *object_ + 1 : 0);
    if (about) {
        object_ = *about > 0 ? std::optional(*about - 1) : std::nullopt;
    }
    return start || about;
}

void ExerciseDialog::drawPictures(Desk& desk) {
    const float width = std::floor((restOfLine() - px(8)) / 2.0F);
    for (const std::size_t i : {0U, 1U}) {
        if (i > 0) {
            ImGui::SameLine(0.0F, px(8));
        }
        const Shot shot = exerciseShot(i == 0 ? exercise_.start : exercise_.solution,
                                       {{std::max(static_cast<int>(width), 1), static_cast<int>(px(130))},
                                        0.7 * kit().scale,
                                        kit().theme});
        ImGui::BeginGroup();
        ImGui::Dummy({width, static_cast<float>(shot.look.size.height)});
        if (const Target* target = desk.show(pictures_[i], shot)) {
            paintPicture(*target, {lastItemRect().min, lastItemRect().min + shot.look.size.vec()});
        }
        faintText(i == 0 ? "Start" : "Solution");
        ImGui::EndGroup();
    }
}

bool ExerciseDialog::drawDemands() {
    bool changed = false;
    strongText("An answer must have");
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {px(8), 0.0F});
    for (const Demand& demand : possible_) {
        const Choice<DemandKind> choice = choiceOf(demand.kind);
        const std::string explanation = fmt::format("{} {}", choice.tip,
                                                    demand.kept           ? ""
                                                    : demand.startFailsIt ? "The start fails it."
                                                                          : "The start passes it.");
        if (bool picked = picked_.contains(demand.kind); checkbox(choice.label, picked, explanation)) {
            picked ? void(picked_.insert(demand.kind)) : void(picked_.erase(demand.kind));
            changed = true;
        }
        if (!demand.numbers.empty()) {
            ImGui::SameLine();
            ImGui::AlignTextToFramePadding();
            clippedText(demand.numbers, restOfLine(), colors().faintInk);
        }
    }
    ImGui::PopStyleVar();
    return changed;
}

void ExerciseDialog::drawButtons(Desk& desk) {
    constexpr const char* kOwn = "Save your copy…";
    constexpr const char* kTheirs = "Save the students' copy…";
    const bool worded = !trim(exercise_.title).empty() && !trim(exercise_.task).empty();
    if (flaw_) {
        paragraph("✗ " + *flaw_, colors().bad);
    } else {
        paragraph(fmt::format("✓ The solution passes and the start fails.{}",
                              worded ? "" : " Give it a title and a task."),
                  colors().good);
    }
    std::set<std::string> models;
    for (const Path& path : modelPaths(exercise_.start)) {
        models.insert(utf8(path.filename()));
    }
    if (!models.empty()) {
        paragraph(
            printable(fmt::format("Students need {} beside their copy, with any MTL files and textures.",
                                  fmt::join(models, ", "))),
            colors().faintInk);
    }
    if (!savedNames_.empty()) {
        paragraph(printable(fmt::format("Saved {}.", fmt::join(savedNames_, " and "))));
        landmark(fmt::format("Copies saved: {}", savedNames_.size()));
    }

    const bool inOneLine = restOfLine() > px(400);
    Modal::beginButtons({"Close", kOwn, kTheirs});
    const bool closed = button("Close") || (!desk.wasTyping && Modal::pressed(Key::Escape));
    if (inOneLine) {
        ImGui::SameLine();
    }
    ImGui::BeginDisabled(flaw_ || !worded);
    const bool own = button(kOwn, "It has the solution and every check. Mark with this one.");
    ImGui::SameLine();
    const bool theirs = button(kTheirs, "It has no solution. Hand this one out.");
    ImGui::EndDisabled();
    if (closed || own || theirs) {
        Modal::close(); // after the file's name, it is back
    }
    if (closed) {
        desk.dialog = Dialog::None;
    } else if (own || theirs) {
        askToWrite(
            desk, own ? "Save your copy, with the solution" : "Save the students' copy",
            pathFromUtf8(fileStemFrom(exercise_.title) + (own ? "-teacher.json" : ".json")),
            [this, &desk, own](const Path& file) {
                return own ? teacherCopy(exercise_, file)
                           : studentCopy(exercise_, file, targetImage(desk, exercise_.solution));
            },
            [this](const Path& file) { savedNames_.insert(utf8(file.filename())); });
    }
}

void ExerciseDialog::draw(Desk& desk) {
    const Modal modal("exercise", "Make an exercise from this scene", {760, 0});
    if (!modal.visible()) {
        return;
    }
    if (measured_ != desk.document() || exercise_.solution.camera.picture == std::nullopt) {
        measure(desk);
    }
    const bool wide = restOfLine() > px(600);
    if (wide) {
        ImGui::Columns(2, "halves", false);
    }
    bool changed = false;
    for (const auto& [label, words, example] : {std::tuple("Title", &exercise_.title, "One face only"),
                                                {"Task", &exercise_.task, "Show the red face, and no other."},
                                                {"Hint", &exercise_.hint, "Optional"}}) {
        rowLabel(label);
        changed |= textField(label, *words, restOfLine(), example);
    }
    if (drawStartChoice(desk)) {
        measure(desk);
    }
    drawPictures(desk);
    if (wide) {
        ImGui::NextColumn();
    }
    changed |= drawDemands();
    if (wide) {
        ImGui::Columns(1);
    }
    if (changed) {
        verify();
    }
    drawButtons(desk);
}

} // namespace viewlab
