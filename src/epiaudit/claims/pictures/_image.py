"""A PNG or JPEG file as a viewer shows it: upright, in RGB, on white."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from PIL import ExifTags, Image, ImageOps, JpegImagePlugin, PngImagePlugin

from ..._errors import InputError

MOST_PIXELS = 50_000_000
MOST_BYTES = 100_000_000
_READERS = {b"\x89PNG\r\n\x1a\n": PngImagePlugin.PngImageFile, b"\xff\xd8\xff": JpegImagePlugin.JpegImageFile}
_QUARTER_TURNS = (5, 6, 7, 8)  # the orientations of EXIF that exchange width and height
_SIXTEEN_TO_EIGHT_BITS = 257
_DECODING_ERRORS = (OSError, SyntaxError, ValueError, EOFError, IndexError)  # all that Pillow raises on a bad file


@contextmanager
def _opened(path: Path) -> Iterator[Image.Image]:
    """Only the header is read here, so a picture that is too large is refused before it is decoded."""
    try:
        if path.stat().st_size > MOST_BYTES:
            raise InputError(f"{path}: the file is larger than the limit of {MOST_BYTES / 1e6:g} MB.")
        with path.open("rb") as file, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of damaged metadata, which changes no pixel
            start = file.read(max(map(len, _READERS)))
            reader = next((reader for mark, reader in _READERS.items() if start.startswith(mark)), None)
            if reader is None:
                raise InputError(f"{path}: this is not a PNG or JPEG picture. Save it as PNG.")
            file.seek(0)
            image = reader(file)
            if image.width * image.height > MOST_PIXELS:
                raise InputError(
                    f"{path}: the picture has {image.width} × {image.height} pixels, and the limit is "
                    f"{MOST_PIXELS / 1e6:g} megapixels. Crop it to the plot, or scale it down."
                )
            yield image
    except _DECODING_ERRORS as error:
        cause = getattr(error, "strerror", None) or "it is damaged or cut short. Save it again"
        raise InputError(f"{path}: the picture cannot be read: {cause}.") from None


def image_size(path: Path) -> tuple[int, int]:
    """The width and the height, once it is upright."""
    with _opened(path) as image:
        # Pillow decodes a PNG to look for metadata behind its pixels, and this call does not.
        is_turned = Image.Image.getexif(image).get(ExifTags.Base.Orientation) in _QUARTER_TURNS
        return (image.height, image.width) if is_turned else image.size


def read_image(path: Path) -> Image.Image:
    with _opened(path) as stored:
        stored.load()
        image = ImageOps.exif_transpose(stored)
        if image.mode.startswith("I"):  # Pillow would clip 16-bit grey, and not scale it
            levels = np.asarray(image)
            grey = (levels // _SIXTEEN_TO_EIGHT_BITS).astype(np.uint8)
            grey[levels == image.info.get("transparency", -1)] = 255
            return Image.fromarray(grey).convert("RGB")
        if image.has_transparency_data:
            layer, image = image.convert("RGBA"), Image.new("RGB", image.size, "white")
            image.paste(layer, mask=layer)
        return image.convert("RGB")


def as_png(image: Image.Image) -> bytes:
    """Without the metadata, so that every browser shows the very pixels that were compared."""
    buffer = io.BytesIO()
    image.info = {}
    image.save(buffer, "PNG", compress_level=1)
    return buffer.getvalue()
