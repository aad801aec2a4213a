"""The ordinary programs of gallery.txt, and what a browser can measure of their pictures."""

from pathlib import Path

MOMENTS = {"start": " --at 4", "middle": " --at deepest", "end": ""}

# Gives for each SVG file its smallest type, the texts that overlap or leave the picture, the texts
# and boxes that an arrow runs through, and how often two arrows cross.
MEASURE = """(files) => files.map((file) => {
  const host = document.createElement("div");
  host.attachShadow({mode: "open"}).innerHTML = file;
  document.body.append(host);
  const svg = host.shadowRoot.querySelector("svg");
  const all = (selector) => [...svg.querySelectorAll(selector)];
  const box = (shape, inset) => {
    const {left, top, right, bottom} = shape.getBoundingClientRect();
    return {left: left + inset, top: top + inset, right: right - inset, bottom: bottom - inset};
  };
  const meet = (a, b) =>
    a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const holds = (a, {x, y}) => a.left < x && x < a.right && a.top < y && y < a.bottom;
  const texts = all("text").map((text) => ({name: text.textContent, ...box(text, 2)}));
  const cells = all("rect:not([rx]):not(.f0)").map((cell) => box(cell, 2));
  const arrows = all("path.f0").map((path) =>
    Array.from({length: Math.floor(path.getTotalLength())}, (_, at) =>
      path.getPointAtLength(at).matrixTransform(path.getScreenCTM())));
  const faults = [];
  const whole = box(svg, 0);
  texts.forEach((text, i) => {
    texts.slice(0, i).filter((other) => meet(text, other))
      .forEach((other) => faults.push(`${text.name} overlaps ${other.name}`));
    if (text.left < whole.left || text.right > whole.right) faults.push(`${text.name} is cut`);
    if (arrows.some((arrow) => arrow.some((point) => holds(text, point))))
      faults.push(`an arrow runs through ${text.name}`);
  });
  for (const arrow of arrows)
    if (cells.some((cell) => !holds(cell, arrow[0]) && arrow.some((point) => holds(cell, point))))
      faults.push("an arrow runs through a box");
  // Arrows that end at the same point have joined, and have not crossed.
  const key = ({x, y}) => `${Math.round(x / 2)} ${Math.round(y / 2)}`;
  const pixels = arrows.map((arrow) => new Set(arrow.map(key)));
  const near = (a, b) => Math.hypot(a.x - b.x, a.y - b.y) < 4;
  const crossings = arrows.flatMap((arrow, i) => arrows.slice(0, i).filter((other, j) =>
    !near(arrow.at(-1), other.at(-1)) && arrow.some((point) => pixels[j].has(key(point))))).length;
  const sizes = all("text").map((text) => parseFloat(getComputedStyle(text).fontSize));
  host.remove();
  return {faults, crossings, smallest: Math.min(...sizes)};
})"""


def programs(file="gallery.txt"):
    """Each program's name, magic line and text."""
    entries = Path(__file__).with_name(file).read_text(encoding="utf-8").split("=== ")
    return [entry.split("\n", 2) for entry in entries[1:]]


def cells(moments=tuple(MOMENTS)):
    """Under a name, each program as a cell for each moment."""
    return {
        f"{name}, {moment}": f"{magic}{MOMENTS[moment]}\n{text}"
        for name, magic, text in programs()
        for moment in moments
    }
