#pragma once

#include "io/scene_file/scene_json.h"
#include "lessons/judge.h"
#include "support/model_of.h"

#include <gmock/gmock.h>

namespace viewlab::test {

inline std::shared_ptr<const Model> loadCone(const Path& /*path*/) {
    return test::modelOf(shapeMesh(Shape::Cone));
}

/// The document after edits written as in a lesson file.
inline Document edited(Document document, std::string_view changes) {
    JsonSource source{.fileName = "changes", .warningsAreErrors = true};
    const Json json = parseJson(changes, source.fileName);
    JsonFields fields(JsonNode(json, source));
    SceneReader("changes", loadCone).read(fields, document);
    return document;
}

/// Matches a verdict with a fault that holds these words.
inline auto failsWith(const std::string& words) {
    return testing::Field("faults", &Verdict::faults, testing::Contains(testing::HasSubstr(words)));
}

inline auto passes() {
    return testing::Field("faults", &Verdict::faults, testing::IsEmpty());
}

} // namespace viewlab::test

namespace viewlab {

inline std::ostream& operator<<(std::ostream& stream, const Verdict& verdict) {
    return stream << testing::PrintToString(verdict.faults);
}

} // namespace viewlab
