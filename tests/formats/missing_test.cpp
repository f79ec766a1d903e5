#include "base/error.h"
#include "io/formats/formats.h"

#include <gmock/gmock.h>

namespace viewlab {

TEST(Missing, FileIsRefused) {
    EXPECT_THROW(readModelFile("no-such-file.glb"), InputError);
}

} // namespace viewlab
