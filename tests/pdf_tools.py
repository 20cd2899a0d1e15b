"""Other people's programs, as readers of our PDFs."""

import io
import shutil
import subprocess

import pytest
from PIL import Image


def tool(name, *arguments):
    """What the program prints. The test is skipped if it is absent."""
    if not (program := shutil.which(name)):
        pytest.skip(f"{name} is not installed")
    return subprocess.run([program, *map(str, arguments)], capture_output=True, check=True).stdout


def drawn_by_mupdf(path, page, dots_per_inch):
    return Image.open(io.BytesIO(tool("mutool", "draw", "-q", "-r", dots_per_inch, "-F", "ppm", "-o", "-", path, page)))


def drawn_by_poppler(path, page, dots_per_inch):
    return Image.open(io.BytesIO(tool("pdftoppm", "-r", dots_per_inch, "-f", page, "-l", page, path)))
