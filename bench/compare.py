"""Measures viewlab, F3D and a bare draw in turn, and prints the ratios. `./run bench` runs it."""

import argparse
import ctypes
import json
import math
import os
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from real_window import RealWindow, virtual_display

EXTENSIONS = {"stl": "stl", "ply": "ply", "cloud": "ply", "glb": "glb", "nodes": "glb"}
MEMORY_GOAL = 0.6
PR_SET_THP_DISABLE = 41
TINY_MODEL = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n"


@dataclass
class Cost:
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


@dataclass
class Orbit:
    frame_seconds: float
    longest_wait_seconds: float
    idle_frames: int
    idle_share_of_core: float


def row(work: str, measured: str, ratio: str, goal: str = "", met: bool = True) -> None:
    print(f"| {work} | {measured} | {ratio} | {goal}{'' if met else ' **missed**'} |", flush=True)


@contextmanager
def without_huge_pages() -> Iterator[None]:
    """For the programs that are started meanwhile, which inherit the setting."""
    prctl = ctypes.CDLL(None).prctl
    if prctl(PR_SET_THP_DISABLE, 1, 0, 0, 0) != 0:
        raise OSError("transparent huge pages cannot be turned off")
    try:
        yield
    finally:
        prctl(PR_SET_THP_DISABLE, 0, 0, 0, 0)


class Bench:
    def __init__(self, build: Path, folder: Path, display: str, rounds: int) -> None:
        self.build = build
        self.folder = folder
        self.rounds = rounds
        self.viewlab = str(build / "viewlab")
        self.env = {**os.environ, "DISPLAY": display}

    def mesh(self, triangles: int, kind: str) -> Path:
        path = self.folder / f"{kind}.{EXTENSIONS.get(kind, 'obj')}"
        subprocess.run([self.build / "bench/make_mesh", str(triangles), path, kind], check=True, capture_output=True)
        return path

    def cost(self, command: list[str]) -> Cost:
        start = time.perf_counter()
        child = subprocess.Popen(command, env=self.env, cwd=self.folder, stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode != 0:
            raise subprocess.CalledProcessError(child.returncode, command)
        return Cost(time.perf_counter() - start, usage.ru_maxrss / 1024)

    def to_png(self, work: str, model: Path, speedup: float, *options: str) -> Cost:
        """The median of alternating runs. The file is in the page cache for both."""
        own = [self.viewlab, "render", str(model), "-o", "own.png", *options]
        peer = ["f3d", "--dry-run", "--resolution=1280,720", "--output=peer.png", str(model)]
        runs = [(self.cost(own), self.cost(peer)) for _ in range(self.rounds)]
        ours, theirs = (Cost(median(c.seconds for c in side), median(c.megabytes for c in side)) for side in zip(*runs))
        faster, memory = theirs.seconds / ours.seconds, ours.megabytes / theirs.megabytes
        goal = f"{speedup}×, ≤ {MEMORY_GOAL}"
        row(
            work,
            f"{ours}; F3D {theirs}",
            f"{faster:.1f}× faster, {memory:.2f} of its memory",
            goal,
            faster >= speedup and memory <= MEMORY_GOAL,
        )
        return ours

    def obj_to_png(self, work: str, model: Path) -> Cost:
        cost = self.to_png(work, model, 8)
        with without_huge_pages():
            self.to_png(f"{work}, no huge pages", model, 5)
        return cost

    def frame_rate(self, work: str, *files: Path) -> None:
        seconds = self.orbit(*files).frame_seconds
        row(work, f"{1e3 * seconds:.1f} ms", f"{1 / seconds:.0f} frames a second", "30", seconds <= 1 / 30)

    def orbit(self, *files: Path) -> Orbit:
        home = tempfile.mkdtemp(dir=self.folder)
        env = {**self.env, "XDG_CONFIG_HOME": home, "XDG_STATE_HOME": home}
        with RealWindow([self.viewlab, *map(str, files)], env, self.folder / "probe.json") as window:
            x, y = window.at("Camera view")
            window.xdotool("mousemove", x, y, "mousedown", 1)
            for step in range(120):
                window.xdotool("mousemove", round(x + 150 * math.sin(step / 15)), y + step % 40, "sleep", 0.025)
            window.xdotool("mouseup", 1)
            state = window.wait_for(lambda s: len(s["moving_frame_seconds"]) > 10)
            time.sleep(2)
            frames, cpu, idle_seconds = window.state()["frames"], window.cpu_seconds(), 5
            time.sleep(idle_seconds)
            return Orbit(
                median(state["moving_frame_seconds"]),
                state["longest_refining_seconds"],
                window.state()["frames"] - frames,
                (window.cpu_seconds() - cpu) / idle_seconds,
            )

    def frames(self, name: str, model: Path, orbit_goal: float) -> Orbit:
        done = subprocess.run([self.build / "bench/frame_bench", model], check=True, capture_output=True)
        times = json.loads(done.stdout)
        floor = times["floor"]
        orbit = self.orbit(model)
        for work, seconds, goal in (
            ("one full frame", times["frame"], 1.5),
            ("a frame while orbiting", orbit.frame_seconds, orbit_goal),
            ("picking a vertex", times["pick"], 0.1),
        ):
            measured = f"{1e3 * seconds:.1f} ms; floor {1e3 * floor:.0f} ms"
            row(
                f"{name}: {work}", measured, f"{seconds / floor:.3f} of the floor", f"≤ {goal}", seconds <= goal * floor
            )
        row(f"{name}: longest wait for input while detail returns", f"{1e3 * orbit.longest_wait_seconds:.0f} ms", "")
        return orbit

    def run(self, large: bool) -> None:
        print("| Work, at 1280×720 | Measured | Ratio | Goal |\n|---|---|---|---|")
        tiny = self.folder / "tiny.obj"
        tiny.write_text(TINY_MODEL)
        self.to_png("Tiny model to PNG, `--samples 1`", tiny, 2.5, "--samples", "1")
        self.frame_rate("The cube in Pipeline while dragging")

        plain = self.mesh(1_000_000, "plain")
        million = self.obj_to_png("1M triangles to PNG", plain)
        rest = self.frames("1M", plain, 0.4)
        measured = f"{rest.idle_frames} frames, {100 * rest.idle_share_of_core:.1f}% of a core"
        row(
            "Untouched window", measured, "", "none, under 1%", rest.idle_frames == 0 and rest.idle_share_of_core < 0.01
        )
        for kind in ("stl", "ply", "glb"):
            self.to_png(f"1M as binary {kind.upper()} to PNG", self.mesh(1_000_000, kind), 5)
        for name, kind in (
            ("1M textured", "textured"),
            ("1M in 10,000 materials", "groups"),
            ("1M in 10,000 nodes", "nodes"),
        ):
            model = self.mesh(1_000_000, kind)
            self.to_png(f"{name} to PNG", model, 4)
            self.frames(name, model, 0.4)
        if large:
            plain = self.mesh(10_000_000, "plain")
            growth = self.obj_to_png("10M triangles to PNG", plain).seconds / million.seconds
            row("10M against our own 1M", "", f"{growth:.1f}× the time", "≤ 12", growth <= 12)
            self.frames("10M", plain, 0.05)
            self.frame_rate("A cloud of 10M points while orbiting", self.mesh(10_000_000, "cloud"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the build folder")
    parser.add_argument("--rounds", type=int, default=3, help="runs of each program; the median counts")
    parser.add_argument("--small", action="store_true", help="leave out the 10M triangles and points (950 MB)")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, virtual_display() as display:
        Bench(args.build.resolve(), Path(folder), display, args.rounds).run(not args.small)


if __name__ == "__main__":
    main()
