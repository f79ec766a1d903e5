"""screenshots.py VIEWLAB FOLDER: the pictures of the real window that the docs show."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from real_window import RealWindow, virtual_display

SCREENSHOTS = {
    "window": ["--mode", "filled-edges"],
    "compare": ["--layout", "compare", "--orbit", "7,60,30", "--near", "6", "--mode", "filled-edges"],
    "why": ["--why", "side", "--mode", "filled-edges"],
}


def main(viewlab: str, folder: str) -> None:
    with virtual_display() as display:
        for name, options in SCREENSHOTS.items():
            with tempfile.TemporaryDirectory() as home:
                env = {**os.environ, "DISPLAY": display, "XDG_CONFIG_HOME": home, "XDG_STATE_HOME": home}
                with RealWindow([viewlab, *options], env, Path(home) / "probe.json") as window:
                    window.xdotool("mousemove", 1500, 900)
                    time.sleep(1)
                    crop = ["-crop", "1280x720+0+0", "+repage", "-strip"]
                    subprocess.run(["import", "-window", "root", *crop, f"{folder}/{name}.png"], env=env, check=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
