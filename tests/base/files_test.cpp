#include "base/error.h"
#include "platform/os/file_lock.h"
#include "support/scratch_folder.h"

#include <gmock/gmock.h>
#include <sys/stat.h>
#include <unistd.h>

namespace viewlab {

using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(Files, ReadingNamesWhatIsWrong) {
    const test::ScratchFolder folder;
    const Path file = folder.write("ten", "0123456789");
    EXPECT_EQ(readFile(file, 10), "0123456789");
    EXPECT_THAT([&] { readFile(file, 9); }, ThrowsMessage<InputError>(HasSubstr("limit")));
    EXPECT_THAT([&] { readFile(folder / "gone", 9); }, ThrowsMessage<InputError>(HasSubstr("No such file")));
    EXPECT_THAT([&] { readFile(folder.path(), 9); }, ThrowsMessage<InputError>(HasSubstr("a folder")));
}

TEST(Files, WritingGoesThroughLinksAndLeavesNoScratchFile) {
    const test::ScratchFolder folder;
    const Path file = folder.write("real", "old");
    std::filesystem::create_symlink(file, folder / "link");
    writeFileAtomically(folder / "link", "new");
    EXPECT_EQ(readFile(file, 9), "new");
    EXPECT_TRUE(std::filesystem::is_symlink(folder / "link"));
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 2);
}

TEST(Files, AFailedWriteKeepsTheOldFile) {
    const test::ScratchFolder folder;
    const Path file = folder.write("locked", "old");
    std::filesystem::permissions(file, std::filesystem::perms::owner_read);
    EXPECT_THAT([&] { writeFileAtomically(file, "new"); }, ThrowsMessage<InputError>(HasSubstr("denied")));
    EXPECT_EQ(readFile(file, 9), "old");
    EXPECT_THROW(writeFileAtomically(folder / "no/folder", "x"), InputError);
}

TEST(Files, AnotherUsersFileIsWrittenOnlyIfItAllowsThat) {
    using std::filesystem::perms;
    if (geteuid() != 0) {
        GTEST_SKIP() << "only root can act as two users";
    }
    const test::ScratchFolder folder;
    const Path theirs = folder.write("theirs", "old");
    const Path shared = folder.write("shared", "old");
    std::filesystem::permissions(folder.path(), perms::all);
    std::filesystem::permissions(theirs, perms::owner_read | perms::owner_write | perms::others_read);
    std::filesystem::permissions(shared, perms::all);
    constexpr uid_t kNobody = 65534;
    ASSERT_EQ(setegid(kNobody) + seteuid(kNobody), 0);
    EXPECT_THAT([&] { writeFileAtomically(theirs, "new"); }, ThrowsMessage<InputError>(HasSubstr("denied")));
    EXPECT_NO_THROW(writeFileAtomically(shared, "new"));
    ASSERT_EQ(seteuid(0) + setegid(0), 0);
    EXPECT_EQ(readFile(theirs, 9), "old");

    writeFileAtomically(shared, "newer");
    struct stat status = {};
    ASSERT_EQ(stat(shared.c_str(), &status), 0);
    EXPECT_EQ(status.st_uid, kNobody);
}

TEST(Files, WritingThroughALinkToNothingKeepsTheLink) {
    const test::ScratchFolder folder;
    std::filesystem::create_symlink("real", folder / "link");
    writeFileAtomically(folder / "link", "new");
    EXPECT_EQ(readFile(folder / "real", 9), "new");
    std::filesystem::create_symlink("ring", folder / "ring");
    EXPECT_THROW(writeFileAtomically(folder / "ring", "new"), InputError);
}

TEST(Files, ALockHasOneHolderAtATime) {
    const test::ScratchFolder folder;
    auto lock = FileLock::tryToTake(folder / "lock");
    EXPECT_TRUE(lock);
    EXPECT_FALSE(FileLock::tryToTake(folder / "lock"));
    lock.reset();
    EXPECT_TRUE(FileLock::tryToTake(folder / "lock"));
}

} // namespace viewlab
