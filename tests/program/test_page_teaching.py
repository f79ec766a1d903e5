"""A teacher's and a student's way through the page."""

import zipfile

from paged import PagedTest, orbit
from PIL import Image
from support import TRIANGLE


class TeachingTest(PagedTest):
    def test_an_exercise_on_a_model_is_set_solved_handed_in_and_marked(self):
        page = self.page
        self.open()
        model = self.folder / self.write("part.obj", TRIANGLE)
        page.drop(model)
        self.shows("1 triangle")
        undimmed = self.screenshot().getpixel((600, 4))
        page.fill_in("θ", "-20")
        page.click("Lessons menu", "Lessons: Make an exercise from this scene…")
        page.fill_in("Title", "turn")
        page.fill_in("Task", "match it")
        page.click("Save your copy…")
        own = self.downloaded("turn-teacher.json")
        page.wait_for(lambda s: "Copies saved: 1" in s["landmarks"])
        self.until(lambda: self.screenshot().getpixel((600, 4)) != undimmed)  # the dialog is back with no more input
        page.click("Save the students' copy…")
        theirs = self.downloaded("turn.json")
        page.wait_for(lambda s: "Copies saved: 2" in s["landmarks"])
        page.click("Close")
        page.wait_for(lambda s: "Close" not in s["landmarks"])

        page.drop(theirs, model)
        page.wait_for(lambda s: "Target picture" in s["landmarks"] and orbit(s)[2] == 30)
        page.fill_in("θ", "10")
        page.click("Hand in…")
        page.fill_in("Student's name", "a")
        wrong = self.downloaded("a-turn.handin")
        page.fill_in("θ", "-20")
        page.click("Check")
        page.wait_for(lambda s: "Lesson passed" in s["landmarks"])
        page.click("Start over")
        self.reload()  # the answer that passed is kept
        page.click("Hand in…")
        page.fill_in("Student's name", "b")
        right = self.downloaded("ab-turn.handin")
        self.assertEqual([row["passed"] for row in self.json_of("lesson", "mark", own, wrong, right)["files"]], [0, 1])

        page.click("Lessons menu", "Lessons: Mark hand-ins…")
        self.pick(wrong, right)
        rows = self.downloaded("marks.csv").read_text("utf-8-sig").splitlines()[1:]
        self.assertEqual([row.split(",")[:3] for row in rows],
                         [['"a-turn.handin"', '"a"', "0"], ['"ab-turn.handin"', '"ab"', "1"]])

    def test_the_tour_is_presented_and_saved_as_an_animation(self):
        page = self.page
        self.open()
        page.click("Lessons menu", "Lessons: Tour: from a vertex to its pixel")
        page.wait_for(lambda s: "Caption" in s["landmarks"])
        page.press("P", shift=True)
        page.wait_for(lambda s: "Leave" in s["landmarks"])
        page.press("PageDown")
        page.wait_for(lambda s: s["scene"]["observer"]["stage"] == "object")
        page.click("Leave", "File menu", "File: Save a picture or animation…", "Animate", "Animate: Slides")
        page.wait_for(lambda s: "Frames" in s["landmarks"])  # the new row moves the others
        for field, value in (("Width", "320"), ("Height", "180"), ("Frames", "12")):
            page.fill_in(field, value)
        page.click("Save…")
        with Image.open(self.downloaded("slides.gif")) as gif:
            self.assertEqual((gif.size, gif.n_frames), ((320, 180), 12))
            self.assertGreater(len(gif.convert("RGB").getcolors()), 20)
        page.click("File menu", "File: Save a picture or animation…", "PNG frames", "Save…")
        with zipfile.ZipFile(self.downloaded("slides.zip")) as frames:
            self.assertEqual((frames.testzip(), frames.namelist()), (None, [f"frame-{i:03}.png" for i in range(12)]))
