"""Measures the page in headless Chromium, beside a bare WebGL page. `./run bench web` runs it."""

import argparse
import gzip
import shutil
import subprocess
import tempfile
from pathlib import Path
from statistics import median

from compare import row
from real_page import RealPage, served

DIST = Path(__file__).resolve().parents[1] / "dist"
BARE_PAGE = """<div id="cover"></div><canvas></canvas><script>
const gl = document.querySelector('canvas').getContext('webgl2');
gl.clear(gl.COLOR_BUFFER_BIT);
gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
requestAnimationFrame(() => cover.hidden = true);</script>"""
# The first frame is on screen one animation frame after the cover goes.
WATCH = """
new MutationObserver(() => {
    if (document.getElementById('cover')?.hidden) requestAnimationFrame(() => window.firstFrame ??= performance.now());
}).observe(document, {subtree: true, attributeFilter: ['hidden']});
let last = performance.now();
window.longestGap = 0;
setInterval(() => {
    longestGap = Math.max(longestGap, performance.now() - last);
    last = performance.now();
}, 4);"""
FIRST_FRAME = "return new Promise(done => setInterval(() => window.firstFrame && done(firstFrame), 50))"


def first_frame_seconds(address: str) -> float:
    """In a new browser, with nothing cached."""
    with RealPage() as page:
        page.before_load(WATCH)
        page.driver.get(address)
        return float(page.run(FIRST_FRAME)) / 1e3


def open_model(address: str, model: Path) -> tuple[float, float, int]:
    """The seconds until the full picture, the longest freeze, and the frames that showed progress."""
    with RealPage() as page:
        page.before_load(WATCH)
        page.open(address)
        start = page.run("longestGap = 0; return performance.now()")
        page.drop(model)
        state = page.wait_for(lambda s: "model" in s["scene"]["objects"][0], seconds=300)
        end, gap = page.run("return [performance.now(), longestGap]")
        return (end - start) / 1e3, gap / 1e3, state["progress_frames"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the desktop's build folder, for its make_mesh")
    parser.add_argument("--rounds", type=int, default=5, help="runs of each; the median counts, and the worst freeze")
    args = parser.parse_args()
    print("| Work | Measured | Ratio | Goal |\n|---|---|---|---|")
    fetched = [file for file in (DIST / "web").iterdir() if file.suffix != ".txt"]
    megabytes = sum(len(gzip.compress(file.read_bytes())) for file in fetched) / 1e6
    row("Download, gzipped", f"{megabytes:.2f} MB", "", "≤ 2 MB", megabytes <= 2)

    with tempfile.TemporaryDirectory() as name, served(Path(name)) as site:
        folder = Path(name)
        shutil.copytree(DIST / "web", folder, dirs_exist_ok=True)
        (folder / "bare.html").write_text(BARE_PAGE)
        pages = f"{site.address}/bare.html", f"{site.address}/", (DIST / "viewlab.html").as_uri()
        rounds = [[first_frame_seconds(page) for page in pages] for _ in range(args.rounds)]
        bare, *ours = (median(times) for times in zip(*rounds))
        for work, seconds in zip(("First frame, from 127.0.0.1", "First frame, single file"), ours):
            row(work, f"{seconds:.2f} s", f"{seconds / bare:.1f}× a bare WebGL page", "≤ 2 s", seconds <= 2)

        for kind in ("plain", "textured"):
            (folder / kind).mkdir()
            subprocess.check_output([args.build / "bench/make_mesh", "500000", folder / kind / "mesh.obj", kind])
            times, gaps, frames = zip(*(open_model(site.address, folder / kind) for _ in range(args.rounds)))
            measured = f"{median(times):.1f} s, longest freeze {max(gaps):.2f} s, progress in {min(frames)} frames"
            row(f"500,000 triangles, {kind}", measured, "", "freeze ≤ 0.2 s", max(gaps) <= 0.2 and min(frames) > 0)


if __name__ == "__main__":
    main()
