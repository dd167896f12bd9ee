"""What the screen showed at one moment."""

from pathlib import Path
from typing import Any

from .accessible import Box

Colour = tuple[int, int, int]


class Picture:
    """Places are screen pixels, as in a widget's box."""

    def __init__(self, image: Any) -> None:
        self.image = image.convert("RGB")

    def save(self, path: Path | str) -> None:
        self.image.save(path)

    def pixel(self, x: int, y: int) -> Colour:
        red, green, blue = self.image.getpixel((x, y))
        return red, green, blue

    def colours(self, box: Box | None = None) -> dict[Colour, int]:
        """How many pixels have each colour."""
        part = self.image.crop((box.x, box.y, box.right, box.bottom)) if box else self.image
        return {colour: n for n, colour in part.getcolors(part.width * part.height)}

    def count(self, colour: Colour | str, box: Box | None = None, tolerance: int = 3) -> int:
        """How many pixels are within tolerance of a colour, which may be written "#rrggbb"."""
        wanted = bytes.fromhex(colour.lstrip("#")) if isinstance(colour, str) else colour
        return sum(
            n
            for found, n in self.colours(box).items()
            if all(abs(a - b) <= tolerance for a, b in zip(found, wanted))
        )
