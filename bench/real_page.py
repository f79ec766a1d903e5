"""Drives the page in headless Chromium, for the tests and the benchmark."""

import json
import os
import shutil
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

from real_window import State
from selenium import webdriver
from selenium.webdriver.chrome.service import Service

Point = tuple[float, float]

FLAGS = [
    *("--headless=new", "--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--force-color-profile=srgb"),
    *("--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"),
    # The browser itself must not reach for any other machine.
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
PROBE = "window.viewlabProbe = {environment: {VIEWLAB_PROBE: '/tmp/probe.json'}};"
READ_PROBE = "try { return viewlabProbe.files.readFile('/tmp/probe.json', {encoding: 'utf8'}); } catch { return null; }"


class Site(ThreadingHTTPServer):
    """A plain static host on 127.0.0.1. It notes each request, and can redirect some."""

    def __init__(self, folder: Path) -> None:
        super().__init__(("127.0.0.1", 0), partial(SiteHandler, directory=str(folder)))
        self.address = f"http://127.0.0.1:{self.server_port}"
        self.requests: list[str] = []
        self.redirects: dict[str, str] = {}


class SiteHandler(SimpleHTTPRequestHandler):
    server: Site

    def do_GET(self) -> None:
        self.server.requests.append(self.path.partition("?")[0])
        if self.path in self.server.redirects:
            self.send_response(302)
            self.send_header("Location", self.server.redirects[self.path])
            self.end_headers()
        else:
            super().do_GET()

    def log_message(self, *_: object) -> None:
        pass


@contextmanager
def served(folder: Path) -> Iterator[Site]:
    with Site(folder) as site:
        threading.Thread(target=site.serve_forever, kwargs={"poll_interval": 0.02}, daemon=True).start()
        try:
            yield site
        finally:
            site.shutdown()


class RealPage:
    """A browser with a new profile. Places are in CSS pixels."""

    def __init__(self, flags: tuple[str, ...] = ()) -> None:
        options: Any = webdriver.ChromeOptions()  # Debian's Selenium is only partly annotated
        options.binary_location = shutil.which("chromium") or "chromium"
        for flag in [*FLAGS, *flags, *(["--no-sandbox"] if os.geteuid() == 0 else [])]:
            options.add_argument(flag)
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        service = Service(shutil.which("chromedriver") or "chromedriver")
        self.driver: Any = webdriver.Chrome(service=service, options=options)
        self.ratio = 1.0
        self.prepare_tab()

    def __enter__(self) -> "RealPage":
        return self

    def __exit__(self, *_: object) -> None:
        self.driver.quit()

    def prepare_tab(self) -> None:
        self.before_load(PROBE)
        self.send("Page.enable")
        self.send("Page.setInterceptFileChooserDialog", enabled=True)  # or a headless browser cancels it
        self.resize(1280, 720)

    def send(self, method: str, **parameters: object) -> Any:
        return self.driver.execute_cdp_cmd(method, parameters)

    def run(self, script: str, *arguments: object) -> Any:
        return self.driver.execute_script(script, *arguments)

    def before_load(self, script: str) -> None:
        self.send("Page.addScriptToEvaluateOnNewDocument", source=script)

    def resize(self, width: int, height: int, ratio: float = 1.0) -> None:
        self.ratio = ratio
        self.send(
            "Emulation.setDeviceMetricsOverride", width=width, height=height, deviceScaleFactor=ratio, mobile=False
        )

    def open(self, address: str) -> State:
        """As a new visit, even if only the fragment differs."""
        self.driver.get("about:blank")
        self.driver.get(address)
        return self.state()

    def wait_for(self, condition: Callable[[State], object], seconds: float = 60) -> State:
        """The program's state, once it has come to rest in one that meets the condition."""
        deadline = time.monotonic() + seconds
        state: State = {}
        while time.monotonic() < deadline and "has stopped" not in self.cover():
            if text := self.run(READ_PROBE):
                state = json.loads(text)
                state["scene"] = json.loads(state["scene"])
                if condition(state):
                    return state
            time.sleep(0.03)
        told = [self.cover(), state.get("notice"), *self.log()]
        raise AssertionError(f"the page told {told}; last scene {state.get('scene')}")

    def state(self) -> State:
        return self.wait_for(lambda state: state["frames"] > 0)

    def cover(self) -> str:
        """What the page says in place of the program."""
        script = "const c = document.getElementById('cover'); return c?.hidden === false ? c.innerText : '';"
        return str(self.run(script))

    def log(self) -> list[str]:
        return [entry["message"] for entry in self.driver.get_log("browser")]

    def at(self, landmark: str, across: float = 0.5, down: float = 0.5) -> Point:
        left, top, right, bottom = self.wait_for(lambda state: landmark in state["landmarks"])["landmarks"][landmark]
        return (left + across * (right - left)) / self.ratio, (top + down * (bottom - top)) / self.ratio

    def mouse(self, kind: str, point: Point, held: bool) -> None:
        button = "left" if held or kind == "mouseReleased" else "none"
        self.send(
            "Input.dispatchMouseEvent",
            type=kind,
            x=point[0],
            y=point[1],
            button=button,
            buttons=int(held),
            clickCount=1,
        )

    def drag(self, start: Point, right: float, down: float) -> None:
        end = start[0] + right, start[1] + down
        self.mouse("mouseMoved", start, False)
        self.mouse("mousePressed", start, True)
        self.mouse("mouseMoved", end, True)
        self.mouse("mouseReleased", end, False)

    def click(self, *landmarks: str) -> None:
        for landmark in landmarks:
            self.drag(self.at(landmark), 0, 0)

    def press(self, key: str, control: bool = False, shift: bool = False) -> None:
        code = {"Enter": 13, "Escape": 27, "PageDown": 34}.get(key, ord(key[0].upper()))
        for kind in ("keyDown", "keyUp"):
            self.send(
                "Input.dispatchKeyEvent",
                type=kind,
                key=key,
                windowsVirtualKeyCode=code,
                modifiers=2 * control + 8 * shift,
            )

    def fill_in(self, field: str, text: str) -> None:
        self.click(field)
        for key in [*text, "Enter"]:
            self.press(key)

    def touch(self, *steps: list[Point]) -> None:
        """Puts fingers down at the first places, moves them through the rest, and lifts them."""
        lifted: list[Point] = []
        for index, points in enumerate([*steps, lifted]):
            kind = "touchStart" if index == 0 else "touchMove" if points else "touchEnd"
            self.send(
                "Input.dispatchTouchEvent",
                type=kind,
                touchPoints=[{"x": x, "y": y, "id": i} for i, (x, y) in enumerate(points)],
            )

    def drop(self, *paths: Path) -> None:
        data = {"items": [], "files": [str(path) for path in paths], "dragOperationsMask": 1}
        for kind in ("dragEnter", "dragOver", "drop"):
            self.send("Input.dispatchDragEvent", type=kind, x=500, y=200, data=data)
