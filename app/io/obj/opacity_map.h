#pragma once

#include "io/model/textures.h"

namespace viewlab::reader::obj {

/// The colours of one texture, or white, with the opacity that another gives. `channel` is as MtlMap has it;
/// without one, a mask's alpha counts if it has any, and else its brightness. The result has no image if the
/// mask would hide everything.
Texture withOpacityMap(const Texture* colors, const Texture& mask, char channel);

} // namespace viewlab::reader::obj
