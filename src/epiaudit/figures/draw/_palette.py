"""Colours that stay apart under colour blindness (Okabe and Ito's, with some of Paul Tol's), and safe label text."""

COMPARTMENT_COLOURS = (
    "#0072B2",
    "#D55E00",
    "#009E73",
    "#CC79A7",
    "#E69F00",
    "#56B4E9",
    "#000000",
    "#999933",
    "#882255",
    "#777777",
)
OTHER_COLOURS = ("#332288", "#CC6677", "#117733", "#DDAA33", "#88CCEE", "#AA4499")
INK, GREY, PRINTED = "#222222", "#8a8a8a", "#B2182B"
STRIP = "#eeeeee"


def literal(text: str) -> str:
    """A user's text, with the dollar signs that would start Matplotlib's mathematics escaped."""
    return " ".join(text.split()).replace("\\", "∖").replace("$", r"\$")
