// Background work in the browser. An errand runs in a worker: see web/errand.js.
#include "platform/os/background.h"
#include "platform/os/systems/web.h"

#include <emscripten/bind.h>
#include <emscripten/eventloop.h>

namespace viewlab {
namespace {

class WorkerErrand : public Errand {
public:
    /// Both copies run one binary, so a function has the same address in each.
    WorkerErrand(ErrandWork work, std::string_view request)
        : errand_(
              page().call<JsValue>("sendErrand", reinterpret_cast<std::uintptr_t>(work), jsBytes(request))) {}
    ~WorkerErrand() override { errand_.call<void>("stop"); }
    WorkerErrand(const WorkerErrand&) = delete;
    WorkerErrand& operator=(const WorkerErrand&) = delete;

    float fraction() const override { return errand_["fraction"].as<float>(); }
    bool finished() const override { return errand_["finished"].as<bool>(); }
    std::optional<std::string> takeReply() override {
        const JsValue reply = errand_["reply"];
        errand_.set("reply", JsValue::null());
        return reply.isNull() ? std::nullopt : std::optional(bytesFromJs(reply));
    }

private:
    JsValue errand_;
};

JsValue runErrand(std::uintptr_t work, const JsValue& request) {
    const auto run = reinterpret_cast<ErrandWork>(work); // NOLINT(performance-no-int-to-ptr)
    return jsBytes(run(bytesFromJs(request), [](float fraction) { page().call<void>("report", fraction); }));
}

} // namespace

unsigned threadCount() {
    return 0;
}

void runBetweenFrames(std::function<void()> work) {
    using Work = std::function<void()>;
    emscripten_set_timeout([](void* held) { (*std::unique_ptr<Work>(static_cast<Work*>(held)))(); }, 0.0,
                           new Work(std::move(work)));
}

std::unique_ptr<Errand> sendErrand(ErrandWork work, std::string_view request) {
    return std::make_unique<WorkerErrand>(work, request);
}

} // namespace viewlab

EMSCRIPTEN_BINDINGS(errands) {
    emscripten::function("runErrand", viewlab::runErrand);
}
