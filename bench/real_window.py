"""Drives the real window under Xvfb with xdotool, for the tests, the benchmark and the pictures."""

import json
import os
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

State = dict[str, Any]


@contextmanager
def virtual_display(size: str = "1600x1000") -> Iterator[str]:
    """Starts an X server of its own and gives its DISPLAY."""
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", f"{size}x24", "-nolisten", "tcp", "-noreset"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            assert server.stdout
            yield ":" + server.stdout.readline().strip()
        finally:
            server.terminate()


class RealWindow:
    """Places are in the screen's pixels."""

    def __init__(self, command: list[str], env: dict[str, str], probe: Path, folder: Path | None = None) -> None:
        probe.unlink(missing_ok=True)
        self.probe = probe
        self.corner = (0, 0)
        self.env = {**env, "VIEWLAB_PROBE": str(probe)}
        self.process = subprocess.Popen(command, env=self.env, cwd=folder)

    def __enter__(self) -> "RealWindow":
        try:
            self.wait_for(lambda state: state["frames"] > 0)
            self.focus()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.wait()

    def wait_for(self, condition: Callable[[State], object], seconds: float = 90) -> State:
        """The window's state, once it has come to rest in one that meets the condition."""
        deadline = time.monotonic() + seconds
        state: State = {}
        while time.monotonic() < deadline and self.process.poll() is None:
            if self.probe.exists():
                state = json.loads(self.probe.read_text())
                state["scene"] = json.loads(state["scene"])
                if condition(state):
                    return state
            time.sleep(0.03)
        raise AssertionError(f"exit status {self.process.poll()}; last scene {state.get('scene')}")

    def state(self) -> State:
        return self.wait_for(lambda _: True)

    def xdotool(self, *args: object) -> str:
        return subprocess.check_output(["xdotool", *map(str, args)], env=self.env, text=True, timeout=60)

    def focus_on(self, *criteria: str) -> str:
        """Waits for a window, gives it the keyboard and returns its geometry."""
        command = ("search", "--sync", "--onlyvisible", *criteria, "windowfocus", "--sync")
        command += ("getwindowgeometry", "--shell")
        for _ in range(3):
            # A search walks the whole tree of windows, and fails if any of them closes meanwhile.
            with suppress(subprocess.CalledProcessError):
                return self.xdotool(*command)
        return self.xdotool(*command)

    def focus(self) -> None:
        place = dict(line.split("=") for line in self.focus_on("--class", "viewlab").split())
        self.corner = int(place["X"]), int(place["Y"])

    def at(self, landmark: str, across: float = 0.5, down: float = 0.5) -> tuple[int, int]:
        left, top, right, bottom = self.wait_for(lambda state: landmark in state["landmarks"])["landmarks"][landmark]
        return self.corner[0] + int(left + across * (right - left)), self.corner[1] + int(top + down * (bottom - top))

    def click(self, landmark: str, across: float = 0.5, down: float = 0.5) -> None:
        self.xdotool("mousemove", *self.at(landmark, across, down), "click", 1)

    def drag(self, start: tuple[int, int], right: int, down: int) -> None:
        x, y = start
        self.xdotool("mousemove", x, y, "mousedown", 1, "mousemove", x + right, y + down, "mouseup", 1)

    def cpu_seconds(self) -> float:
        fields = Path(f"/proc/{self.process.pid}/stat").read_text().rpartition(")")[2].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")
