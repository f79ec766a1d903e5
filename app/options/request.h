#pragma once

#include "io/open/open_files.h"
#include "options/view_options.h"

namespace viewlab {

/// What a command line or a link asks to see.
struct Request {
    Sources sources;
    std::optional<ViewOptions> linkOptions;
    std::optional<ViewOptions> flags; ///< they override the link

    /// Applies the options. A fault in the link's is an InputError, and one in the flags a UsageError.
    void adjust(OpenedFiles& opened) const;
};

/// docs/links.md describes the fields. Throws InputError if the link cannot be used.
Request requestOfLink(std::string_view link);

/// Whether a page that starts from this link has no menus and tabs. The rest of the link may be damaged.
bool isEmbedded(std::string_view link);

/// The one among the files that is a link, if any is.
std::optional<std::string> linkAmong(const std::vector<std::string>& files);

/// Throws InputError if one of the files is a link that cannot be used.
Request requestOf(const ViewOptions& options);

} // namespace viewlab
