#include "base/error.h"
#include "base/limits.h"
#include "io/link/link.h"
#include "support/dice.h"

#include <gmock/gmock.h>

namespace viewlab::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(Link, IsToldFromCodeAndFileNames) {
    for (const char* link :
         {"https://a.example/x/#scene=eNo", "HTTP://a.example#embed", "file:///C:/v.html#fov=3",
          "index.html#cull", "#orbit=6,60,30", "#cull&fov=30", "#cull", "#cull&reversed-z"}) {
        EXPECT_TRUE(isLink(link)) << link;
    }
    for (const char* other :
         {"", "#", "#=1", "https://a.example/", "part#2.obj", "#1.obj", "#define N=3", "#version 330",
          "#include <glm/glm.hpp>", "#fov=30\nfov = 30", "https://a.example/#",
          "glm::perspective(45.f, 1.5f, .1f, 9.f); // https://a.example/camera.html#zoom"}) {
        EXPECT_FALSE(isLink(other)) << other;
    }
}

TEST(Link, SplitsIntoFieldsBeforeEscapesAreUndone) {
    const std::vector<LinkField> fields{
        {"open", "a b&c=d+#.obj"}, {"cull"}, {"fov", ""}, {"name", "100% %zz %4"}, {"é", "1=2"}};
    EXPECT_EQ(linkFields("x?a=1&b#open=a%20b%26c%3dd+#.obj&&cull&fov=&name=100% %zz %4&%C3%A9=1=2"), fields);
    EXPECT_THAT(linkFields("index.html"), testing::IsEmpty());
    EXPECT_EQ(linkFields(std::string(limits::kLinkBytes, '#')).size(), 1U);
    EXPECT_THAT([] { linkFields(std::string(limits::kLinkBytes + 1, '#')); },
                ThrowsMessage<InputError>(HasSubstr("the limit is 2000000")));
}

TEST(Link, UnpacksWhatPythonPacks) { // base64.urlsafe_b64encode(zlib.compress(text, 9))
    EXPECT_EQ(unpackFromLink("eNoDAAAAAAE=", 9), "");
    EXPECT_EQ(unpackFromLink("eNpLBAAAYgBi", 9), "a");
    EXPECT_EQ(unpackFromLink("eNpLBAAAYgBi).", 9), "a");
}

TEST(Link, AnyBytesComeBack) {
    Dice dice(13);
    for (int round = 0; round < 200; ++round) {
        std::string text(static_cast<std::size_t>(dice.spread(1, 70'000)), '\0');
        const int most = dice.whole(0, 255);
        std::ranges::generate(text, [&] { return static_cast<char>(dice.whole(0, most)); });
        const std::string packed = packForLink(text);
        ASSERT_TRUE(
            std::ranges::all_of(packed, [](char c) { return std::isalnum(c) || c == '-' || c == '_'; }));
        ASSERT_EQ(unpackFromLink(packed, text.size()), text);
        ASSERT_THROW(unpackFromLink(packed, text.size() - 1), InputError);
    }
}

TEST(Link, NoCutAndNoChangedCharacterGivesAnotherText) {
    const std::string text = R"({"version": 1, "objects": [{"shape": "cone"}, {"shape": "cube"}]})";
    const std::string packed = packForLink(text);
    for (std::size_t i = 0; i < packed.size(); ++i) {
        EXPECT_THAT([&] { unpackFromLink(packed.substr(0, i), 999); },
                    ThrowsMessage<InputError>(HasSubstr("cut short")));
        for (const char digit : {'A', 'z', '5', ' '}) {
            try {
                EXPECT_EQ(unpackFromLink(std::string(packed).replace(i, 1, 1, digit), 999), text);
            } catch (const InputError& error) {
                EXPECT_THAT(error.what(), HasSubstr("its scene is"));
            }
        }
    }
}

} // namespace
} // namespace viewlab::test
