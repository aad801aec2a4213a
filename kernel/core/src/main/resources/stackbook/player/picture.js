// The memory, as Animation.java has drawn it. A step only says which pieces appear or vanish. A row
// or an object that does both has moved, and glides to its new place.

import { shapeArrow } from './arrow.js';
import { rowOf } from './dom.js';

const GLIDE = { duration: 260, easing: 'ease-in-out' };

// Among the layers of Shape.java, what has changed lies above its neighbours and their frame.
const CHANGE_LAYER = 3;

const translation = ({ x, y }) => `translate(${x}px, ${y}px)`;

// The numbers of the pieces that each step toggles.
function unpack(toggles) {
  let known = 0;
  return toggles.map(([fresh, ...gaps]) => {
    let at = known;
    const old = gaps.map((gap) => (at -= gap));
    return [...old, ...Array.from({ length: fresh }, () => known++)];
  });
}

// See Forms.java.
function markup({ forms, form, entries }, drawing) {
  const rest = entries[drawing].split('<');
  return forms[form[drawing]].replaceAll('#', () => rest.shift());
}

export class Picture {
  constructor(svg, animation) {
    Object.assign(this, { svg, animation, pieces: new Map(), motions: [] });
  }

  // Takes one of the layouts.
  use(layout) {
    if (layout !== this.layout) {
      Object.assign(this, { layout, index: -1, shown: new Set(), toggles: unpack(layout.toggles) });
      this.pieces.clear();
      this.svg.replaceChildren();
    }
  }

  get omissions() {
    return this.animation.notes[this.layout.omissions[this.index]];
  }

  show(index, written, glides) {
    while (this.index !== index) {
      for (const number of this.toggles[this.index < index ? ++this.index : this.index--]) {
        if (!this.shown.delete(number)) {
          this.shown.add(number);
        }
      }
    }
    const before = this.pieces;
    this.pieces = new Map([...this.shown].map((it) => [it, before.get(it) ?? this.draw(it)]));
    const pieces = [...this.pieces.values()];
    for (const piece of pieces) {
      piece.zones.forEach((zone, at) => {
        zone.classList.toggle('changed', written.includes(piece.slots[at]));
      });
    }
    const rank = ({ slots, layer }) =>
      slots.some((slot) => written.includes(slot)) ? CHANGE_LAYER : layer;
    this.motions.splice(0).forEach((motion) => motion.finish());
    before.forEach(({ group }, number) => this.pieces.has(number) || group.remove());
    this.pile(pieces.sort((a, b) => rank(a) - rank(b)));
    if (glides) {
      this.glide([...before.values()], pieces);
    }
  }

  // What is in its place already stays there, which spares the browser its layout.
  pile(pieces) {
    let above = null;
    for (const { group } of pieces.toReversed()) {
      if (!group.isConnected || group.nextSibling !== above) {
        this.svg.insertBefore(group, above);
      }
      above = group;
    }
  }

  draw(number) {
    const { pieces, drawings } = this.animation;
    const { drawing, x, y, way, slots } = rowOf(pieces, this.layout.firstPiece + number);
    const group = document.createElementNS(this.svg.namespaceURI, 'g');
    group.innerHTML = markup(drawings, drawing);
    group.style.transform = translation({ x, y });
    if (way.length) {
      shapeArrow(group.children, way);
    }
    const zones = [...group.querySelectorAll('.zone')];
    zones.forEach((zone, at) => (zone.dataset.slot = slots[at]));
    return { group, x, y, slots, zones, layer: this.animation.layers[drawing] };
  }

  // While something moves, what is new waits for it to arrive: arrows above all.
  glide(before, pieces) {
    const origins = new Map(before.filter((it) => it.slots.length).map((it) => [it.slots[0], it]));
    const moved = pieces.filter((piece) => {
      const old = origins.get(piece.slots[0]);
      return old && (old.x !== piece.x || old.y !== piece.y);
    });
    for (const piece of moved.length ? pieces : []) {
      const old = origins.get(piece.slots[0]);
      if (moved.includes(piece)) {
        const transform = [translation(old), translation(piece)];
        this.motions.push(piece.group.animate({ transform }, GLIDE));
      } else if (!old && !before.includes(piece)) {
        this.motions.push(piece.group.animate({ opacity: [0, 0, 1] }, GLIDE));
      }
    }
  }

  // The slots whose writing changes a zone: a field goes with its object, and an object with any.
  slotsOf(zone) {
    const { slots, zones } = [...this.pieces.values()].find((it) => it.zones.includes(zone));
    return zone === zones[0] ? slots : [slots[0], slots[zones.indexOf(zone)]];
  }

  // The box around what the step has changed, or else around the top row.
  focus() {
    const pieces = [...this.pieces.values()].filter((piece) => piece.zones.length);
    const changed = pieces.filter((piece) => piece.group.querySelector('.changed'));
    const rows = pieces.sort((a, b) => a.x - b.x || a.y - b.y).slice(0, 1);
    return [...rows, ...changed].map(({ x, y, zones }) => {
      const { width, height } = zones[0].getBBox();
      return { x, y, width, height };
    });
  }
}
