#include "io/model/ear_clipper.h"

#include "base/geometry.h"

#include <algorithm>
#include <tuple>
#include <utility>

namespace viewlab::reader {
namespace {

std::int64_t gridDot(const GridPoint& a, const GridPoint& b) {
    return a.x * b.x + a.y * b.y;
}

/// Whether an edge from a point in or on the triangle sets off through its inside.
bool headsInside(const GridTriangle& triangle, const GridPoint& from, const GridPoint& to,
                 std::int64_t slack) {
    for (std::size_t side = 0; side < 3; ++side) {
        const GridPoint& a = triangle[side];
        const GridPoint& b = triangle[(side + 1) % 3];
        if (clearTurn(a, b, from, slack) == 0 && clearTurn(a, b, to, slack) <= 0) {
            return false;
        }
    }
    return true;
}

} // namespace

bool EarClipper::comesLater(const Candidate& a, const Candidate& b) {
    return std::tie(a.rank, a.cost, a.corner) > std::tie(b.rank, b.cost, b.corner);
}

GridTriangle EarClipper::triangleAt(std::uint32_t corner) const {
    const Corner& own = corners_[corner];
    return {corners_[own.previous].point, own.point, corners_[own.next].point};
}

void EarClipper::push(const Candidate& candidate) {
    queue_.push_back(candidate);
    std::push_heap(queue_.begin(), queue_.end(), comesLater);
}

void EarClipper::consider(std::uint32_t corner) {
    const auto [a, b, c] = triangleAt(corner);
    const std::int64_t area = clearTurn(a, b, c, slack_);
    const std::uint32_t version = ++corners_[corner].version;
    if (area > 0) {
        push({Rank::Untested, gridDot(c - a, c - a), corner, version});
    } else if (area == 0 &&
               (gridDot(a - b, c - b) >= 0 || std::min(largestStep(a, b), largestStep(b, c)) <= slack_)) {
        push({Rank::Empty, 0, corner, version});
    } else {
        push({Rank::Forced, -area, corner, version});
    }
}

void EarClipper::wakeWaitersOf(std::uint32_t corner) {
    for (std::uint32_t at = std::exchange(corners_[corner].firstWaiter, 0); at != 0;
         at = waiters_[at].nextWaiter) {
        if (corners_[waiters_[at].corner].version == waiters_[at].version) {
            consider(waiters_[at].corner);
        }
    }
}

bool EarClipper::confirm(Candidate candidate) {
    const Corner& tip = corners_[candidate.corner];
    const GridTriangle ear = triangleAt(candidate.corner);
    const auto same = [&](const GridPoint& a, const GridPoint& b) { return largestStep(a, b) <= slack_; };
    const auto inLine = [&](const GridPoint& a, const GridPoint& b, const GridPoint& c) {
        return clearTurn(a, b, c, slack_) == 0;
    };
    std::uint32_t blocker = 0;
    bool doubtful = false;
    const bool blocked = tree_.anyWithin(ear, [&](std::uint32_t other) {
        if (other == candidate.corner || other == tip.previous || other == tip.next) {
            return false;
        }
        const auto [before, point, after] = triangleAt(other);
        doubtful = doubtful ||
                   (same(point, ear[1]) && inLine(ear[1], ear[2], before) && inLine(ear[0], ear[1], after));
        const bool onCut = inLine(ear[2], ear[0], point) && !same(point, ear[0]) && !same(point, ear[2]);
        blocker = other;
        return onCut || headsInside(ear, point, before, slack_) || headsInside(ear, point, after, slack_);
    });
    if (blocked) {
        waiters_.push_back({candidate.corner, candidate.version, corners_[blocker].firstWaiter});
        corners_[blocker].firstWaiter = static_cast<std::uint32_t>(waiters_.size() - 1);
        push({Rank::Forced, turn(ear[0], ear[1], ear[2]), candidate.corner, candidate.version});
    } else if (doubtful) {
        candidate.rank = Rank::Doubtful;
        push(candidate);
    }
    return !blocked && !doubtful;
}

void EarClipper::take(std::uint32_t corner, std::vector<glm::uvec3>& triangles) {
    Corner& tip = corners_[corner];
    triangles.emplace_back(tip.previous, corner, tip.next);
    ++tip.version;
    corners_[tip.previous].next = tip.next;
    corners_[tip.next].previous = tip.previous;
    tree_.remove(corner);
    consider(tip.previous);
    consider(tip.next);
    for (const std::uint32_t changed : {corner, tip.previous, tip.next}) {
        wakeWaitersOf(changed);
    }
}

bool EarClipper::clipOnce(const std::vector<GridPoint>& outline, std::vector<glm::uvec3>& triangles,
                          const Stage& stage) {
    const auto count = static_cast<std::uint32_t>(outline.size());
    corners_.clear();
    queue_.clear();
    triangles.clear();
    waiters_.assign(1, {});
    for (std::uint32_t i = 0; i < count; ++i) {
        corners_.push_back({outline[i], (i + count - 1) % count, (i + 1) % count});
    }
    for (std::uint32_t i = 0; i < count; ++i) {
        consider(i);
    }
    tree_.build(outline, slack_);

    // These keep time and memory in step with the corners, whatever the outline.
    const std::uint64_t mostWork = std::uint64_t{3000} * count;
    const std::size_t mostWaiters = std::size_t{16} * count;
    bool searching = true;
    for (std::uint32_t left = count; left > 2;) {
        stage.checkCancel();
        std::pop_heap(queue_.begin(), queue_.end(), comesLater);
        const Candidate best = queue_.back();
        queue_.pop_back();
        searching = tree_.work() < mostWork && waiters_.size() < mostWaiters;
        if (best.version == corners_[best.corner].version &&
            (best.rank != Rank::Untested || !searching || confirm(best))) {
            take(best.corner, triangles);
            --left;
        }
    }
    return searching;
}

bool EarClipper::clip(const std::vector<GridPoint>& outline, std::vector<glm::uvec3>& triangles,
                      const Stage& stage) {
    // Rounding can push a corner that touches an edge just across it, which misleads the exact tests. A wrong
    // cut always shows as triangles that face backwards, and then the tests are tried with some slack.
    double leastBackwards = kInfinity;
    for (const std::int64_t slack : {0, 1 << 3, 1 << 10, 1 << 16}) {
        slack_ = slack;
        const bool searched = clipOnce(outline, attempt_, stage);
        double forwards = 0.0;
        double backwards = 0.0;
        for (const glm::uvec3& t : attempt_) {
            const auto area = static_cast<double>(turn(outline[t.x], outline[t.y], outline[t.z]));
            (area > 0.0 ? forwards : backwards) += std::abs(area);
        }
        if (backwards < leastBackwards) {
            leastBackwards = backwards;
            triangles = attempt_;
        }
        if (leastBackwards <= 1e-8 * forwards) {
            return true;
        }
        if (!searched) {
            return false;
        }
    }
    return true;
}

} // namespace viewlab::reader
