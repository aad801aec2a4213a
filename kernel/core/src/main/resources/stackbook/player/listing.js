// The source and the code. Pointing at one marks the other, and a click asks to run there.

import { append, clamp, mark } from './dom.js';

const within = (inner, outer) => inner[0] >= outer[0] && inner[1] <= outer[1];

// Scrolls a pane, and never the page, just far enough to show an element and its neighbours.
function reveal(pane, element) {
  if (element) {
    const { offsetTop, offsetHeight } = element;
    const margin = clamp(0, (pane.clientHeight - offsetHeight) / 2, 36);
    const least = offsetTop + offsetHeight + margin - pane.clientHeight;
    pane.scrollTop = Math.min(Math.max(pane.scrollTop, least), offsetTop - margin);
  }
}

export class Listing {
  constructor({ source, code }, data, runTo) {
    Object.assign(this, { source, code, data, pieces: [] });
    this.spans = [...data.rows, ...data.actions].map(({ span }) => span).filter((it) => it.length);
    const cuts = new Set(this.spans.flat());
    data.lines.forEach((line) => this.addLine(line, cuts, runTo));
    this.rows = data.rows.map((row, index) => this.addRow(row, index, runTo));
    source.onmouseleave = code.onmouseleave = () => this.point([], []);
    for (const column of ['address', 'sd', 'labels']) {
      const length = data.rows.reduce((most, row) => Math.max(most, `${row[column]}`.length), 0);
      code.style.setProperty('--' + column, length ? `calc(${length}ch + 6px)` : '0px');
    }
    code.hidden = !data.rows.length;
  }

  // A line is cut wherever a span begins or ends, so that each span is a run of whole pieces.
  addLine({ number, text, start }, cuts, runTo) {
    const line = append(this.source, 'div', number ? (text ? '' : ' ') : text);
    line.dataset.number = number;
    line.style.setProperty('--indent', Math.min(text.search(/\S|$/), 12) + 2 + 'ch');
    for (let from = 0, to = 1; number && to <= text.length; to++) {
      if (to === text.length || cuts.has(start + to)) {
        const element = append(line, 'span', text.slice(from, to));
        const span = [start + from, start + to];
        element.onmouseenter = () => this.pointAtSource(this.innermost(span));
        element.onclick = () => runTo((action) => within(action.span, this.innermost(span)));
        this.pieces.push({ element, span });
        from = to;
      }
    }
  }

  addRow({ address, sd, labels, text, span }, index, runTo) {
    const row = append(this.code, 'div');
    [address, sd, labels, text].forEach((column) => append(row, 'span', column));
    row.title = `${labels} ${text}`.trim();
    row.onmouseenter = () => reveal(this.source, this.point(span, [row]));
    row.onclick = () => runTo((action) => action.row === index);
    return row;
  }

  innermost(piece) {
    const around = this.spans.filter((span) => within(piece, span));
    return around.sort((a, b) => a[1] - a[0] - (b[1] - b[0]))[0] ?? [];
  }

  covered(span) {
    return this.pieces.filter((piece) => within(piece.span, span)).map((piece) => piece.element);
  }

  pointAtSource(span) {
    const rows = this.rows.filter((_, index) => within(this.data.rows[index].span, span));
    this.point(span, rows);
    reveal(this.code, rows[0]);
  }

  point(span, rows) {
    const pieces = this.covered(span);
    mark(this.source, 'pointed', pieces);
    mark(this.code, 'pointed', rows);
    return pieces[0];
  }

  show(done, next) {
    const pieces = this.covered(next?.span ?? []);
    this.point([], []);
    mark(this.source, 'now', pieces);
    mark(this.code, 'done', [this.rows[done?.row]]);
    mark(this.code, 'now', [this.rows[next?.row]]);
    reveal(this.source, pieces[0]);
    reveal(this.code, this.rows[(next ?? done)?.row]);
  }

  // The line on which an action's span begins, if it has one.
  line(action) {
    return this.data.lines.findLast((line) => line.number && line.start <= action?.span[0]);
  }
}
