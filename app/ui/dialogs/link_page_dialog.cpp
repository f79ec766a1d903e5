#include "ui/dialogs/link_page_dialog.h"

#include "ui/desk/links.h"
#include "ui/dialogs/modal.h"

namespace viewlab {

void drawLinkPageDialog(Desk& desk) {
    const Modal modal("link page", "Page for links", {480, 0});
    if (!modal.visible()) {
        return;
    }
    paragraph("A copied link starts with this address. Give that of a copy of viewlab that your readers can "
              "reach, such as one on your course's site.");
    textField("##link page", desk.bench.settings.linkPage, restOfLine(), linkPage({}).c_str());
    landmark("Page address");
    Modal::beginButtons({"Close"});
    if (primaryButton("Close") || Modal::pressed(Key::Enter) ||
        (!desk.wasTyping && Modal::pressed(Key::Escape))) {
        Modal::close();
        desk.dialog = Dialog::None;
    }
}

} // namespace viewlab
