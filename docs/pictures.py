"""Make the README's two pictures from the results of `make`: `make docs` runs this. It needs Chromium."""

import shutil
import tempfile
from pathlib import Path

from chromium import Browser
from PIL import Image

ROOT = Path(__file__).resolve().parents[1]
CORE_FIGURES = [
    *(f"kaur2014/fig{number:02}" for number in range(2, 14)),
    *(f"roeger2009/fig{number:02}" for number in range(2, 5)),
    "shah2020/fig02",
]
COLUMNS, WIDTH, MARGIN = 4, 480, 12  # in pixels


def sheet() -> Image.Image:
    """In rows, each as high as its highest figure."""
    pictures = [Image.open(ROOT / "results" / f"{name}.png").convert("RGB") for name in CORE_FIGURES]
    pictures = [picture.resize((WIDTH, WIDTH * picture.height // picture.width)) for picture in pictures]
    rows = [pictures[first : first + COLUMNS] for first in range(0, len(pictures), COLUMNS)]
    heights = [max(picture.height for picture in row) + MARGIN for row in rows]
    whole = Image.new("RGB", (COLUMNS * (WIDTH + MARGIN), sum(heights)), "white")
    for number, row in enumerate(rows):
        for column, picture in enumerate(row):
            whole.paste(picture, (column * (WIDTH + MARGIN), sum(heights[:number])))
    return whole


if __name__ == "__main__":
    sheet().quantize(method=Image.Quantize.FASTOCTREE).save(
        ROOT / "docs" / "images" / "core_figures.png", optimize=True
    )
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        browser = Browser(shutil.which("chromium") or "chromium-browser", profile)
        browser.open(ROOT / "results" / "report" / "index.html")
        browser.screenshot(ROOT / "docs" / "images" / "report.png")
        browser.close()
