"""Line breaks for a figure's texts, whose translations are often longer than the English."""

import textwrap

from seismo.language import translated

LETTER_WIDTH = 0.53  # on average, over the size of the font
POINTS_PER_INCH = 72


def translated_to_fit(text: str, inches: float, font_size: float = 10) -> str:
    """Return a translation, on several lines if it is longer than its room and than the English."""
    translation = translated(text)
    room = max(int(inches * POINTS_PER_INCH / (LETTER_WIDTH * font_size)), len(text))
    if len(translation) <= room:
        return translation
    line_count = len(translation) // room + 1
    even_length = len(translation) // line_count + 8  # with some letters to finish a word
    return textwrap.fill(
        translation, min(room, even_length), break_long_words=False, break_on_hyphens=False
    )
