"""Opens the page that `./run package web` has written. VIEWLAB names a desktop build with the same fonts."""

import base64
import io
import json
import shutil
import time
import zlib

from PIL import Image
from real_page import RealPage, served
from support import SOURCE
from windowed import WindowedTest, camera

TEXTURED = SOURCE / "tests/obj/cases/windows-texture"


def orbit(state):
    return tuple(camera(state)["orbit"][key] for key in ("distance", "phi", "theta"))


def statuses(state):
    return [name.removeprefix("Status: ") for name in state["landmarks"] if name.startswith("Status: ")]


def packed(text):
    return base64.urlsafe_b64encode(zlib.compress(text.encode())).decode().rstrip("=")


def scene_fragment(**scene):
    return "#scene=" + packed(json.dumps({"version": 1, **scene}))


def scene_in(link):
    return json.loads(zlib.decompress(base64.urlsafe_b64decode(link.partition("#scene=")[2] + "==")))


class PagedTest(WindowedTest):
    """The page is served from a subfolder of a site, beside the example scenes."""

    flags = ()

    def setUp(self):
        super().setUp()
        self.root = self.folder.parent / "site"
        shutil.copytree(SOURCE / "dist/web", self.root / "course")
        shutil.copytree(SOURCE / "assets/scenes", self.root / "course/scenes")
        shutil.copytree(TEXTURED, self.root / "course/texture")
        self.site = self.enterContext(served(self.root))
        self.address = self.page_address()
        self.page = self.enterContext(RealPage(self.flags))
        self.page.send("Browser.grantPermissions", permissions=["clipboardReadWrite", "clipboardSanitizedWrite"])
        self.page.send("Browser.setDownloadBehavior", behavior="allow", downloadPath=str(self.folder))

    def tearDown(self):
        # WebGL's errors and uncaught exceptions both land here.
        harmless = ("404 (File not found)", "GPU stall due to ReadPixels")
        self.assertEqual([line for line in self.page.log() if not any(words in line for words in harmless)], [])

    def page_address(self):
        return f"{self.site.address}/course/index.html"

    def open(self, fragment=""):
        return self.page.open(self.address + fragment)

    def reload(self):
        self.page.driver.refresh()
        return self.page.state()

    def until(self, find):
        deadline = time.monotonic() + 60
        while not (found := find()):
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.03)
        return found

    def shows(self, status):
        return self.page.wait_for(lambda state: status in statuses(state))

    def notice(self):
        return self.page.wait_for(lambda state: state["notice"])["notice"]

    def clipboard(self):
        return self.until(lambda: self.page.run("return navigator.clipboard.readText()"))

    def downloaded(self, name):
        self.until((self.folder / name).exists)
        return self.folder / name

    def screenshot(self):
        return Image.open(io.BytesIO(self.page.driver.get_screenshot_as_png())).convert("RGB")

    def pick(self, *paths):
        self.until(lambda: self.page.driver.find_elements("css selector", "input"))[0].send_keys(
            "\n".join(map(str, paths))
        )
