// An arrow from its legs, with the rounded bends and the head that Svg.java gives those of a still.

const BEND = 6;
const HEAD = 8;
const HEAD_SPREAD = 3;

export function shapeArrow([line, head], way) {
  let [x, y] = [0, 0];
  let path = 'M0 0';
  for (let at = 0; at < way.length; at += 2) {
    const length = Math.max(1, Math.hypot(way[at], way[at + 1]));
    const [dx, dy] = [way[at] / length, way[at + 1] / length];
    const ahead = (distance, aside = 0) =>
      `${x + dx * distance - dy * aside} ${y + dy * distance + dx * aside}`;
    const bend = Math.min(BEND, length / 2);
    path += at ? `Q${ahead(0)} ${ahead(bend)}` : '';
    path += `L${ahead(length - (at + 2 < way.length ? bend : HEAD / 2))}`;
    const corners = [HEAD_SPREAD, -HEAD_SPREAD].map((aside) => ahead(length - HEAD, aside));
    head.setAttribute('d', `M${ahead(length)}L${corners.join('L')}z`);
    x += way[at];
    y += way[at + 1];
  }
  line.setAttribute('d', path);
}
