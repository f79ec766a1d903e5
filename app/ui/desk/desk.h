#pragma once

#include "derive/derivation.h"
#include "doctor/finding.h"
#include "platform/os/input.h"
#include "platform/os/system.h"
#include "render/live_picture.h"
#include "scene/census.h"
#include "scene/slides.h"
#include "ui/desk/following.h"
#include "views/stages.h"
#include "workbench/workbench.h"

namespace viewlab {

enum class Tab { Matrices, Why, Trace, Mesh, Depth, Doctor, Lesson, Program };

constexpr auto choicesOf(Tab /*tag*/) {
    using C = Choice<Tab>;
    return std::array{
        C{Tab::Matrices, "matrices", "Matrices",
          "The matrices of the pipeline, as numbers, formulas or code."},
        C{Tab::Why, "why", "Why", "Why each matrix is what it is: the derivations, as live figures."},
        C{Tab::Trace, "trace", "Trace", "One point followed from the model to its pixel, and back."},
        C{Tab::Mesh, "mesh", "Mesh", "The vertices and faces of the selected object."},
        C{Tab::Depth, "depth", "Depth", "What the depth buffer stores, and how fine it is at each distance."},
        C{Tab::Doctor, "doctor", "Doctor", "Paste camera code and learn why the screen is black."},
        C{Tab::Lesson, "lesson", "Lesson", "Exercises that check your answer."},
        C{Tab::Program, "program", "Program", "The watched program: its draws, and what becomes of each."}};
}

enum class TraceMode { Point, Pixel, Triangle, Parents };

constexpr auto choicesOf(TraceMode /*tag*/) {
    using C = Choice<TraceMode>;
    return std::array{
        C{TraceMode::Point, "point", "Point → pixel",
          "Click a vertex or type a point, and follow it to its pixel."},
        C{TraceMode::Pixel, "pixel", "Pixel → point", "Click a pixel, and take it back to the world."},
        C{TraceMode::Triangle, "triangle", "Triangle",
          "What clipping leaves of the traced vertex's triangle."},
        C{TraceMode::Parents, "parents", "Parents",
          "The traced point in the space of each of its object's parents."}};
}

enum class Dialog { None, Controls, About, Export, LinkPage, Exercise, HandIn };

struct FileRequest : FileQuestion {
    std::function<void(const Path&)> chosen;
    /// Without it, the first of several that has a wanted extension is chosen.
    std::function<void(const std::vector<Path>&)> chosenSeveral;
    std::optional<Path> within; ///< a folder that the user gave: the window itself lists it
};

struct LessonRequest {
    std::shared_ptr<const Lesson> lesson;
    std::optional<std::size_t> resumedStep; ///< the document is an attempt at this step already
};

/// A save that waits because the file has changed on disk.
struct SaveConflict {
    Path path;
    std::function<void()> afterSaving;
};

struct SlideChange {
    Glide glide;
    Framing framing; ///< as it was at the start
    double share = 0.0;
};

/// Each step starts from the camera as it was before the drag, so going there and back loses nothing.
struct DollyDrag {
    Pipeline start;
    Camera lastResult;
};

/// How the Scene panel's tree is folded and scrolled.
struct TreeView {
    std::map<std::size_t, bool> opened;  ///< where a user has said so, by the object's index
    std::size_t objectCount = 0;         ///< which those indices are good for
    std::optional<std::size_t> revealed; ///< the selection, once it has been brought into sight
};

/// What moves by itself.
struct Animations {
    bool turntable = false;
    bool playingStages = false;
    double stagePauseSeconds = 0.0;
    std::optional<double> stageGoal;

    std::optional<SlideChange> slideChange;

    bool running() const { return turntable || playingStages || stageGoal || slideChange; }
};

/// What every panel, pane and tab is given: the work, what follows from it, and the window's passing state.
/// Edit `document()` freely; the shell refreshes `frame` between its parts and makes the undo steps.
class Desk {
public:
    explicit Desk(Workbench& workbench) : bench(workbench) {}

    Document& document() const { return bench.document; }
    const Pipeline& pipeline() const { return frame.pipeline; }

    /// Brings `frame`, `findings`, `census` and `framing` up to date. Returns whether anything was stale.
    bool refresh();
    /// Of the camera, or of the watched program if this is its frame.
    std::vector<Finding> diagnosis() const;
    /// How to present a picture of this size in the window.
    Look look(PixelSize size) const;
    /// The object that the Matrices and Mesh tabs describe: the selected, the traced or the first.
    std::optional<std::size_t> objectInFocus() const;
    /// Of the stage slider.
    std::vector<StageStop> stops() const { return stageStops(frame, bench.selected); }
    StageStop presentStop() const { return nearestStop(stops(), frame.document.observer.stage); }
    /// False once another scene has been opened in place of a lesson's.
    bool showsLesson() const { return lessonGeneration == bench.generation(); }

    bool showsTrace(TraceMode mode) const { return tabsOpen && tab == Tab::Trace && traceMode == mode; }
    /// A derivation's figure then lies beside the camera's picture, whatever the layout.
    bool showsWhy() const { return tabsOpen && tab == Tab::Why; }
    bool showsObserver() const { return document().layout == Layout::Pipeline && !showsWhy(); }
    // These are made when first asked for, and hold until the next refresh.
    const Frame& whyFrame() const { return derived().frame; }
    const derive::Derivation& derivation() const { return derived().derivation; }
    std::size_t whyStep() const { return std::min(document().why.step, derivation().steps.size() - 1); }

    void showTab(Tab shown);
    void setLayout(Layout layout);
    /// Opens or closes the figure as the document has it, and leaves the other tabs as they are.
    void followSlide();

    bool presenting() const { return tabsBeforePresenting_.has_value(); }
    void setPresenting(bool on);
    /// A program's far plane tends to lie a long way past its scene.
    Fit fit() const {
        return presenting() || (following && following->showsObjects(*this)) ? Fit::Objects : Fit::Volume;
    }
    /// In a lecture a figure comes without its working, until that is asked for.
    bool showsTabs() const { return tabsOpen && !(presenting() && showsWhy() && figureAlone); }
    /// Runs the action now, or once the user has saved or given up unsaved work.
    void whenWorkIsSafe(const std::function<void()>& action);
    /// The same, for an action that leaves alone what the workbench has put aside.
    void whenShownWorkIsSafe(std::function<void()> action);
    bool dialogIsOpen() const {
        return fileRequest || awaitingSafeWork || saveConflict || dialog != Dialog::None;
    }
    /// Sets the outside views up afresh around the present scene and camera.
    void reframeOutsideViews() {
        framingIsStale_ = true;
        planFocus = {};
    }

    Workbench& bench;
    Renderer renderer;
    MeshAids aids;
    std::shared_ptr<Following> following; ///< null unless a program is watched

    Frame frame;
    std::vector<Finding> findings;
    Census census;
    Framing framing;
    Sphere planFocus; ///< the part of the framing that Quad's fixed views show, in units of its radius
    PixelSize cameraRoom = kDefaultPictureSize; ///< the camera pane's size, before a derivation shrinks it

    Tab tab = Tab::Matrices;
    bool tabsOpen = true;
    TraceMode traceMode = TraceMode::Point;
    std::optional<dvec3> clickedWindow;       ///< the last pixel clicked in the camera view, with its depth
    std::optional<TracedPoint> clickedVertex; ///< with the triangle that was clicked
    std::optional<unsigned> lessonGeneration;
    bool figureAlone = true;
    std::optional<std::size_t> slide; ///< the bookmark that was shown last
    bool embedded = false; ///< in a frame of another page: no menus, and no tab but a lesson's or Why
    bool quitting = false;
    Animations animations;
    DollyDrag dollyDrag;
    std::string newBookmarkName;
    TreeView tree;
    bool orbitMatters = false; ///< D, φ or θ was changed later than the lens and the traced point
    double whySplit = 0.28;    ///< the camera pane's share beside a derivation
    bool pointsAtObserver = false;
    bool framingHeld = false; ///< while a handle is dragged

    // Requests that the shell serves.
    std::function<void()> beforeLeavingDocument;
    Dialog dialog = Dialog::None;
    std::optional<FileRequest> fileRequest;
    std::function<void()> awaitingSafeWork;
    std::optional<SaveConflict> saveConflict;
    std::optional<LessonRequest> lessonRequest;
    /// Ctrl+V outside any text field. The Doctor tab takes it.
    std::optional<std::string> pasted;

    // These hold for one frame.
    Motion motion = Motion::Still;
    bool wasTyping = false; ///< a text field had the keyboard when the frame began
    /// The document with the hovered parameter changed a little, to show which matrix cells it feeds.
    std::optional<Document> nudged;
    Detail leastDetail = Detail::Full;
    std::optional<std::string> depthCaveat; ///< about a picture on screen
    bool picturesChanged = false;
    bool wantsAnotherFrame = false;

    /// Keeps a picture in step with a shot, and returns what to show. Null if the driver has no room.
    const Target* show(LivePicture& picture, const Shot& shot, const LivePicture* inset = nullptr);

private:
    struct Derived {
        std::optional<std::size_t> selected;
        Frame frame;
        derive::Derivation derivation;
        bool awaitsRest = false; ///< the derivation is of an earlier frame
    };

    const Derived& derived() const;
    void forgetDerivation();
    void noteWhatMatters();

    mutable std::optional<Derived> derived_;
    Notation lastNotation_;                    ///< of the document before, for one that names none
    std::optional<bool> tabsBeforePresenting_; ///< whether they were open
    PixelSize framedRoom_;
    unsigned generation_ = 0;
    Layout layout_ = Layout::Pipeline;
    bool framingIsStale_ = true;
};

} // namespace viewlab
