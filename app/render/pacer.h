#pragma once

#include "render/gl_object.h"
#include "render/gl_state.h"
#include "render/slice.h"

#include <functional>

namespace viewlab {

/// A software driver transforms primitives faster than it fills them, and queues up hundreds of megabytes in
/// between. For such a driver this cuts a draw into portions, and stays only one portion ahead.
class Pacer {
public:
    /// Calls `draw` for consecutive portions that make up the part.
    void run(Slice::Part part, const std::function<void(Slice::Part)>& draw);

private:
    std::size_t nextPortion() const;

    bool paces_ = isLlvmpipe();
    std::size_t drawn_ = 0;
    std::size_t leftInPortion_ = nextPortion();
    GlFence fence_;
};

} // namespace viewlab
