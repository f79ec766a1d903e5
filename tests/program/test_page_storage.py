"""What the page keeps between tabs and visits, and what it says where it cannot."""

from paged import PagedTest, orbit
from support import SOURCE, TRIANGLE

LEFT = "return Object.keys(localStorage).filter(key => key.startsWith('viewlab left:')).length"
MAY_LEAVE = "return dispatchEvent(new Event('beforeunload', {cancelable: true}))"
HIDE = "Object.defineProperty(document, 'hidden', {value: true}); document.dispatchEvent(new Event('visibilitychange'))"


def refusing(*names):
    refusal = "{get() { throw new DOMException('', 'SecurityError'); }}"
    return "".join(f"Object.defineProperty(window, '{name}', {refusal});" for name in names)


class StorageTest(PagedTest):
    def new_tab(self, script=""):
        self.page.driver.switch_to.new_window("tab")
        self.page.prepare_tab()
        self.page.before_load(script)
        return self.open()

    def close_tab(self):
        self.page.driver.close()
        self.page.driver.switch_to.window(self.page.driver.window_handles[-1])

    def add_cubes(self, count):
        for added in range(1, count + 1):
            self.page.click("Add", "Add: Cube")
            self.shows(f"{12 + 12 * added} triangles")  # the button moves down with each

    def test_the_work_of_each_closed_tab_is_offered_in_turn(self):
        for cubes in (1, 2):
            self.new_tab()
            self.add_cubes(cubes)
            self.close_tab()
        self.open("#fov=20")
        self.page.click("Restore")
        self.shows("36 triangles")
        self.page.click("Restore", "Don't save")
        self.assertNotIn("Restore", self.shows("24 triangles")["landmarks"])

    def test_work_is_offered_once_its_hidden_tab_is_gone_with_no_last_word(self):
        mute = "addEventListener('{}', event => event.stopImmediatePropagation());"
        self.new_tab(mute.format("pagehide") + mute.format("beforeunload"))
        self.add_cubes(1)
        self.page.run(HIDE)
        self.assertEqual(self.page.run(LEFT), 1)
        self.assertNotIn("Restore", self.new_tab()["landmarks"])
        self.close_tab()
        self.close_tab()
        self.open()
        self.page.click("Restore")
        self.shows("24 triangles")

    def test_a_duplicated_tab_leaves_the_work_of_its_original_alone(self):
        self.new_tab()
        session = self.page.run("return JSON.stringify(sessionStorage)")
        self.add_cubes(1)
        self.close_tab()
        self.new_tab(f"if (location.host) Object.assign(sessionStorage, {session});")
        self.close_tab()
        self.open()
        self.page.click("Restore")
        self.shows("24 triangles")

    def test_a_reload_leaves_nothing_behind(self):
        self.open()
        self.add_cubes(1)
        self.reload()
        self.assertNotIn("Restore", self.shows("24 triangles")["landmarks"])
        self.assertEqual(self.page.run(LEFT), 0)
        self.assertTrue(self.page.run(MAY_LEAVE))

    def test_a_dropped_lesson_remembers_its_progress(self):
        self.open()
        self.page.drop(SOURCE / "assets/lessons/01-orbit.json")
        self.page.at("Target picture")
        for field, value in (("D", "8"), ("φ", "120"), ("θ", "135")):
            self.page.fill_in(field, value)
        self.page.wait_for(lambda s: orbit(s) == (8, 120, 135))
        self.page.click("Check")
        self.until(lambda: self.page.run("return localStorage['viewlab:/home/config/viewlab/progress.json']"))
        self.new_tab()
        self.page.drop(SOURCE / "assets/lessons/01-orbit.json")
        # The second step shows no target.
        self.assertNotIn("Target picture", self.page.wait_for(lambda s: "Check" in s["landmarks"])["landmarks"])

    def test_it_says_when_a_dropped_file_will_not_be_kept(self):
        self.page.before_load(refusing("indexedDB"))
        self.open()
        self.page.drop(self.folder / self.write("a.obj", TRIANGLE))
        self.assertIn("gone after a reload", self.shows("1 triangle")["notice"])

    def test_it_works_with_no_storage_and_no_workers(self):
        self.page.before_load(refusing("localStorage", "sessionStorage", "indexedDB", "Worker"))
        self.open()
        self.page.drop(self.folder / self.write("a.obj", TRIANGLE))
        self.shows("1 triangle")
        self.page.press("t")
        self.page.wait_for(lambda s: "not being kept" in s["notice"])
        self.assertTrue(self.page.run(MAY_LEAVE))
        self.page.click("Add", "Add: Cube")
        self.shows("13 triangles")
        self.assertFalse(self.page.run(MAY_LEAVE))
