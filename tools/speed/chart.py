"""The results as an SVG chart: a group of bars for each job, on a logarithmic scale."""

from collections.abc import Mapping
from math import ceil, floor, log10
from xml.sax.saxutils import escape

WIDTH, LEFT, RIGHT, TOP, BAR, GAP = 760, 270, 70, 46, 14, 12
OURS, THEIRS = "#1f5fa8", "#a9b1ba"


def figure(speed: float) -> str:
    return f"{speed:,.0f}" if speed >= 100 else f"{speed:.2g}" if speed < 10 else f"{speed:.0f}"


def render(speeds: Mapping[str, Mapping[str, float]]) -> str:
    """`speeds[job][contestant]` is in megabytes a second."""
    values = [speed for row in speeds.values() for speed in row.values()]
    low, high = floor(log10(min(values))), ceil(log10(max(values)))
    height = TOP + BAR * len(values) + GAP * len(speeds) + 6

    def x(exponent: float) -> float:
        return round(LEFT + (exponent - low) / (high - low) * (WIDTH - LEFT - RIGHT), 1)

    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}">',
        "<style>text { font: 11px sans-serif } .bold { font-weight: bold }</style>",
        f'<rect width="{WIDTH}" height="{height}" fill="white"/>',
        f'<text x="{LEFT}" y="16" class="bold">Megabytes of input a second (logarithmic; longer is faster)</text>',
    ]
    for exponent in range(low, high + 1):
        parts.append(f'<path d="M{x(exponent)} {TOP - 6}V{height - 8}" stroke="#e3e6ea"/>')
        parts.append(f'<text x="{x(exponent)}" y="{TOP - 10}" text-anchor="middle">{10.0**exponent:,g}</text>')
    y = TOP
    for job, row in speeds.items():
        parts.append(f'<text x="10" y="{y + 10}" class="bold">{escape(job)}</text>')
        for name, speed in row.items():
            end, colour = x(log10(speed)), OURS if name.startswith("inrkit") else THEIRS
            parts.append(f'<text x="{LEFT - 6}" y="{y + 10}" text-anchor="end">{escape(name)}</text>')
            parts.append(f'<rect x="{LEFT}" y="{y}" width="{end - LEFT:.1f}" height="{BAR - 3}" fill="{colour}"/>')
            parts.append(f'<text x="{end + 4:.1f}" y="{y + 10}">{figure(speed)}</text>')
            y += BAR
        y += GAP
    return "\n".join([*parts, "</svg>\n"])
