#include "base/error.h"
#include "lessons/judge.h"
#include "support/model_of.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chooses the name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace viewlab;
    Lesson lesson;
    try {
        lesson = parseLesson({reinterpret_cast<const char*>(data), size}, "/no-such-folder/lesson.json",
                             [](const Path& /*path*/) { return test::modelOf(shapeMesh(Shape::Cone)); });
    } catch (const InputError&) {
        return 0;
    }
    lessonFlaws(lesson); // judges every start and every solution
    return 0;
}
