#pragma once

namespace viewlab {

/// Makes a write past a file size limit fail like any other, with a cause to report,
/// where the system would end the program.
void surviveFailedWrites();

} // namespace viewlab
