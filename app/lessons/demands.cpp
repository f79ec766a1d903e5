#include "lessons/demands.h"

#include "base/text.h"
#include "io/scene_file/value_json.h"
#include "lessons/faults.h"
#include "lessons/judge.h"
#include "lessons/read_check.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <set>

namespace viewlab {

namespace {

Json checkJson(const char* name, Json::Members members = {}) {
    members.insert(members.begin(), {"check", {std::string(name)}});
    return {std::move(members)};
}

/// Widened to whole hundredths.
Range roundedRange(double least, double most) {
    return {std::floor(100.0 * least) / 100.0, std::ceil(100.0 * most) / 100.0};
}

Json rangeJson(const Range& range) {
    return {Json::List{{range.least}, {range.most}}};
}

std::string rangeText(const Range& range) {
    return fmt::format("{} to {}", formatShare(range.least), formatShare(range.most));
}

/// Turns what the solution shows into checks.
class Surveyor {
public:
    Surveyor(const Document& solution, std::optional<std::size_t> object) : outcome_(solution) {
        const std::vector<std::size_t> meant =
            object ? meshesMeantBy(solution.objects, *object) : std::vector<std::size_t>();
        for (std::size_t i = 0; i < solution.objects.size(); ++i) {
            if (outcome_.frame.shownMesh(i) != nullptr && (!object || std::ranges::binary_search(meant, i))) {
                subject_.objects.push_back(solution.objects[i].name);
            }
        }
        if (object && !subject_.objects.empty()) {
            of_.push_back({"of", {solution.objects[*object].name}});
        }
    }

    std::vector<Demand> demands() const {
        using enum DemandKind;
        if (subject_.objects.empty()) {
            return {};
        }
        const double eyeSlack = 0.05 * outcome_.pipeline().lensContext.targetDistance;
        const double within =
            std::max(parseNumber(formatNumber(eyeSlack, 2)).value_or(eyeSlack), quantity::kPositive.least);
        std::vector<Demand> all{
            picture(), {Whole, "", {about("whole")}}, {Centred, "", {about("centered")}}, size(), seen(),
            cut()};
        for (const auto& effect : choicesOf(LensEffect{})) {
            all.push_back({Lens, effect.label, {checkJson("lens", {{"is", choiceJson(effect.value)}})}});
        }
        all.push_back({Undistorted, "", {checkJson("undistorted")}});
        all.push_back({Eye,
                       fmt::format("within {} of {}", formatNumber(within),
                                   formatVector(outcome_.pipeline().lookAt.eye, 3)),
                       {checkJson("eye", {{"within", {within}}})}});
        all.push_back(
            {Direction, fmt::format("within {}°", check::Direction{}.withinDeg), {checkJson("direction")}});
        return all;
    }

private:
    Json about(const char* name, Json::Members members = {}) const {
        members.insert(members.begin(), of_.begin(), of_.end());
        return checkJson(name, std::move(members));
    }

    /// By the outermost vertices in the picture, in 26 directions. They tell no more than the picture does.
    Demand picture() const {
        std::vector<check::DrawnPoint> inPicture;
        for (const dvec3& vertex : outcome_.vertices(subject_)) {
            if (const auto pixel = outcome_.pixelOf(vertex);
                pixel && glm::clamp(*pixel, dvec2(0.0), outcome_.pipeline().picture.vec()) == *pixel) {
                inPicture.push_back({vertex, glm::round(*pixel)});
            }
        }
        std::set<const check::DrawnPoint*> outermost;
        for (int i = 0; i < 27 && !inPicture.empty(); ++i) {
            const dvec3 way(glm::ivec3(i % 3, i / 3 % 3, i / 9) - 1);
            if (way != dvec3(0.0)) {
                outermost.insert(&*std::ranges::max_element(
                    inPicture, {}, [&](const check::DrawnPoint& p) { return glm::dot(way, p.world); }));
            }
        }
        Json::List points;
        for (const check::DrawnPoint* point : outermost) {
            points.push_back({Json::Members{{"point", vectorJson(point->world, {})},
                                            {"pixel", {Json::List{{point->pixel.x}, {point->pixel.y}}}}}});
        }
        if (points.size() < 3) {
            return {DemandKind::Picture};
        }
        Json::List checks{about("matches", {{"points", {points}}})};
        for (const ClipPlane plane : {ClipPlane::Near, ClipPlane::Far}) { // which move no point
            checks.push_back(cutCheck(plane));
        }
        return {DemandKind::Picture,
                fmt::format("{} points, within {:.0f} px", points.size(),
                            check::Matches{}.withinShare * outcome_.pipeline().picture.height),
                checks};
    }

    Demand size() const {
        const auto bounds = outcome_.pixelBounds(subject_);
        const double share = bounds ? bounds->size().y / outcome_.pipeline().picture.height : 0.0;
        if (!(share > 0.01 && share < 10.0)) {
            return {DemandKind::Size};
        }
        const Range range = roundedRange(0.9 * share, 1.1 * share);
        return {DemandKind::Size,
                rangeText(range) + " of the height",
                {about("size", {{"height", rangeJson(range)}})}};
    }

    Range cutRange(ClipPlane plane) const {
        constexpr double kSlack = 0.08;
        constexpr double kUncut = 0.01;
        const double share = cutShare(outcome_, subject_, plane);
        return share > kUncut ? roundedRange(std::max(share - kSlack, kUncut), std::min(share + kSlack, 1.0))
                              : Range{0.0, kUncut};
    }

    Json cutCheck(ClipPlane plane) const {
        return about("cut", {{"plane", choiceJson(plane)}, {"share", rangeJson(cutRange(plane))}});
    }

    Demand cut() const {
        Demand demand{DemandKind::Cut};
        for (const ClipPlane plane : {ClipPlane::Near, ClipPlane::Far}) {
            if (const Range range = cutRange(plane); range.least > 0.0) {
                demand.checks.push_back(cutCheck(plane));
                demand.numbers += fmt::format("{}{} {}", demand.numbers.empty() ? "" : ", ",
                                              choiceOf(plane).key, rangeText(range));
            }
        }
        return demand;
    }

    /// A sliver is neither asked for nor forbidden.
    Demand seen() const {
        constexpr std::size_t kMostObjects = 20;
        const bool byFaces =
            subject_.objects.size() == 1 && outcome_.object(subject_.objects.front())->is(Shape::Cube);
        const std::size_t count = byFaces ? kCubeFaceNames.size() : subject_.objects.size();
        Demand demand{DemandKind::Seen};
        std::vector<std::string> shown;
        for (std::size_t i = 0; i < count && count <= kMostObjects; ++i) {
            const Parts part = byFaces ? Parts{subject_.objects, {i}} : Parts{{subject_.objects[i]}};
            const std::string name = byFaces ? kCubeFaceNames[i] : part.objects.front();
            Json::Members which{{"of", {part.objects.front()}}};
            if (byFaces) {
                which.push_back({"faces", {name}});
                which.push_back({"called", {fmt::format("the {} face", name)}});
            }
            if (const double share = outcome_.shareShown(part, FaceSide::Either);
                share >= check::Visible{}.leastShare) {
                demand.checks.push_back(checkJson("visible", which));
                shown.push_back(name);
            } else if (share == 0.0) {
                demand.checks.push_back(checkJson("hidden", which));
            }
        }
        demand.numbers = shown.empty() ? "nothing" : printable(fmt::format("{}", fmt::join(shown, ", ")));
        return demand;
    }

    Outcome outcome_;
    Parts subject_;
    Json::Members of_;
};

} // namespace

std::vector<Demand> possibleDemands(const Document& start, const Document& solution,
                                    std::optional<std::size_t> object) {
    std::vector<Demand> possible;
    for (Demand& demand : Surveyor(solution, object).demands()) {
        LessonStep step{.start = start, .solution = solution};
        JsonSource source{"the exercise", true};
        for (const Json& json : demand.checks) {
            step.checks.push_back(readCheck({json, source}, solution));
        }
        if (!step.checks.empty() && judgeScene(step, solution).passed()) {
            demand.givesAnswerAway = std::ranges::any_of(step.checks, asksTheSolution);
            demand.startFailsIt = !judgeScene(step, start).passed();
            possible.push_back(std::move(demand));
        }
    }
    for (const auto& [kind, kept] : {std::pair(DemandKind::KeepEye, Kept::Eye),
                                     {DemandKind::KeepLens, Kept::Lens},
                                     {DemandKind::KeepPlanes, Kept::Planes}}) {
        if (!changeOf(kept, Outcome(start).frame, Outcome(solution).frame)) {
            possible.push_back({.kind = kind, .kept = kept});
        }
    }
    return possible;
}

} // namespace viewlab
