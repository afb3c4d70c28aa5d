"""Makes a stylesheet of the archive's colour, with shades of it that can be read on light and on dark pages."""

from colorsys import hls_to_rgb, rgb_to_hls

_READABLE = 4.6
"""WCAG asks for a contrast of 4.5 in text."""
# Of the backgrounds in site.css, those that leave the least contrast.
_LIGHT_PAPER, _DARK_CARD = "#fbfaf7", "#1f2226"
_STEPS = 200


def stylesheet(colour: str) -> str:
    """`--brand` is the colour as given, for bands and rules. `--on-brand` can be read on it."""
    on_brand = max("#ffffff", "#000000", key=lambda ink: _contrast(ink, colour))
    light = _shades(colour, _LIGHT_PAPER, tint_lightness=0.93, limit=0)
    dark = _shades(colour, _DARK_CARD, tint_lightness=0.16, limit=1)
    return (
        f":root {{ --brand: {colour}; --on-brand: {on_brand}; {light} }}\n"
        f"@media screen and (prefers-color-scheme: dark) {{ :root {{ {dark} }} }}\n"
    )


def _shades(colour: str, background: str, tint_lightness: float, limit: float) -> str:
    """The accent keeps the hue, and goes no further towards black or white than it must."""
    hue, lightness, saturation = rgb_to_hls(*_channels(colour))
    tint = _spelled(hue, tint_lightness, min(saturation, 0.35))
    shades = (_spelled(hue, lightness + (limit - lightness) * step / _STEPS, saturation) for step in range(_STEPS + 1))
    accent = next(each for each in shades if min(_contrast(each, tint), _contrast(each, background)) >= _READABLE)
    return f"--accent: {accent}; --tint: {tint};"


def _contrast(one: str, other: str) -> float:
    darker, lighter = sorted((_luminance(one), _luminance(other)))
    return (lighter + 0.05) / (darker + 0.05)


def _luminance(colour: str) -> float:
    red, green, blue = (
        each / 12.92 if each <= 0.04045 else ((each + 0.055) / 1.055) ** 2.4 for each in _channels(colour)
    )
    return float(0.2126 * red + 0.7152 * green + 0.0722 * blue)


def _channels(colour: str) -> list[float]:
    digits = colour[1:] if len(colour) == 7 else "".join(digit * 2 for digit in colour[1:])
    return [each / 255 for each in bytes.fromhex(digits)]


def _spelled(hue: float, lightness: float, saturation: float) -> str:
    return "#" + bytes(round(each * 255) for each in hls_to_rgb(hue, lightness, saturation)).hex()
