#pragma once

#include "io/model/corner_tree.h"
#include "io/model/progress.h"

namespace viewlab::reader {

/// Cuts a polygon into triangles by taking off one corner at a time, so n corners always give n − 2. The
/// polygon may touch itself, as one does whose holes are joined to its outline by bridges. Taking the
/// shortest cut first keeps triangles small, and with them the search for corners inside.
class EarClipper {
public:
    /// For an outline that runs anticlockwise, gives triangles of corner numbers. Returns false if the
    /// outline was so tangled that the search was given up, and the triangles may not match it.
    bool clip(const std::vector<GridPoint>& outline, std::vector<glm::uvec3>& triangles, const Stage& stage);

private:
    /// In the order in which corners are taken.
    enum class Rank : std::uint8_t {
        Empty,    ///< a repeated point or the tip of a spike: taking it changes nothing
        Untested, ///< turns left
        Doubtful, ///< an ear, unless it is a bend in a bridge with nothing on either side
        Forced,   ///< not an ear; only an outline that crosses itself runs out of better ones
    };
    struct Candidate {
        Rank rank = Rank::Untested;
        std::int64_t cost = 0;
        std::uint32_t corner = 0;
        std::uint32_t version = 0;
    };
    struct Corner {
        GridPoint point{0};
        std::uint32_t previous = 0;
        std::uint32_t next = 0;
        std::uint32_t version = 0;     ///< candidates with another are out of date
        std::uint32_t firstWaiter = 0; ///< into waiters_; 0 for none
    };
    /// A candidate that is blocked by a corner, and worth testing again once that corner changes.
    struct Waiter {
        std::uint32_t corner = 0;
        std::uint32_t version = 0;
        std::uint32_t nextWaiter = 0;
    };

    bool clipOnce(const std::vector<GridPoint>& outline, std::vector<glm::uvec3>& triangles,
                  const Stage& stage);
    static bool comesLater(const Candidate& a, const Candidate& b);
    GridTriangle triangleAt(std::uint32_t corner) const;
    void push(const Candidate& candidate);
    void consider(std::uint32_t corner);
    void wakeWaitersOf(std::uint32_t corner);
    /// False, with the candidate queued again at a later rank, unless it is surely an ear.
    bool confirm(Candidate candidate);
    void take(std::uint32_t corner, std::vector<glm::uvec3>& triangles);

    std::vector<Corner> corners_;
    std::vector<Candidate> queue_;
    std::vector<Waiter> waiters_;
    std::vector<glm::uvec3> attempt_;
    CornerTree tree_;
    std::int64_t slack_ = 0; ///< in grid steps
};

} // namespace viewlab::reader
