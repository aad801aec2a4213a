// Which part of the picture is in sight. As a rule that is all of it. Where the pane is too small,
// the camera follows the work rather than shrink the text. The user can take over, until `fit`.

import { clamp } from './dom.js';

const LEAST_SCALE = 0.25;
const MOST_SCALE = 4;
const MARGIN = 40;

// A pointer that moves less than so many pixels has clicked.
const SLACK = 4;

export class Camera {
  constructor(sight, svg, onMove) {
    Object.assign(this, { sight, svg, onMove, x: 0, y: 0, scale: 1, free: false });
    sight.onpointerdown = (event) => this.grab(event);
    sight.addEventListener('wheel', (event) => this.roll(event), { passive: false });
  }

  get width() {
    return this.size.width / this.scale;
  }

  get height() {
    return this.size.height / this.scale;
  }

  // Takes the measure of the pane, for a picture with these bounds.
  frame(bounds, mostScale) {
    const { clientWidth: width, clientHeight: height } = this.sight;
    this.free &&= bounds === this.bounds;
    Object.assign(this, { bounds, size: { width, height } });
    this.home = clamp(1, Math.min(width / bounds.width, height / bounds.height), mostScale);
    if (!this.free) {
      this.fit();
    }
  }

  // The stacks stand on the floor of the picture, so that is where the camera rests.
  fit() {
    const { x, y, width, height } = this.bounds;
    Object.assign(this, { free: false, scale: this.home });
    this.x = x - clamp(0, (this.width - width) / 2, 8);
    this.y = y + height - this.height + clamp(0, (this.height - height) / 2, MARGIN);
  }

  get holdsAll() {
    return this.bounds.width <= this.width + 0.5 && this.bounds.height <= this.height + 0.5;
  }

  // Moves just far enough to show each box. The later ones matter more.
  follow(boxes) {
    if (!this.free && !this.holdsAll) {
      const all = this.svg.getBBox();
      const fits = all.width <= this.width && all.height <= this.height;
      this.fit();
      (fits ? [all] : boxes()).forEach((box) => this.reveal(box, fits ? 0 : MARGIN));
    }
    this.look();
  }

  reveal({ x, y, width, height }, margin) {
    this.x = Math.min(Math.max(this.x, x + width + margin - this.width), x);
    this.y = Math.min(Math.max(this.y, y + height + margin - this.height), y - margin);
  }

  // Whether something of this step's picture lies outside the pane.
  get misses() {
    if (!this.free && this.holdsAll) {
      return false;
    }
    const { x, y, width, height } = this.svg.getBBox();
    const inside = (from, length, start, room) =>
      from >= start - 2 && from + length <= start + room + 2;
    return !inside(x, width, this.x, this.width) || !inside(y, height, this.y, this.height);
  }

  // Lines are sharp where they run through the middle of a pixel.
  look() {
    const corner = [this.x, this.y].map((it) => (this.free ? it : Math.round(it) - 0.5));
    const view = [...corner, this.width, this.height].join(' ');
    // Even the same view would have the browser lay out each text anew.
    if (view !== this.svg.getAttribute('viewBox')) {
      this.svg.setAttribute('viewBox', view);
    }
    this.sight.classList.toggle('free', this.free || !this.holdsAll);
    this.onMove();
  }

  // Zooms around a point of the picture. By default the left edge stays, where the stack's names are.
  zoom(factor, { x, y } = { x: this.x, y: this.y + this.height / 2 }) {
    const scale = clamp(LEAST_SCALE, this.scale * factor, MOST_SCALE);
    const shrink = this.scale / scale;
    this.scale = scale;
    this.moveTo(x - (x - this.x) * shrink, y - (y - this.y) * shrink);
  }

  // The middle of the pane stays near the picture, so that it can't get lost.
  moveTo(x, y) {
    const { bounds, width, height } = this;
    this.x = clamp(bounds.x + MARGIN - width, x, bounds.x + bounds.width - MARGIN);
    this.y = clamp(bounds.y + MARGIN - height, y, bounds.y + bounds.height - MARGIN);
    this.free = true;
    this.look();
  }

  under({ clientX, clientY }) {
    const { left, top, width, height } = this.sight.getBoundingClientRect();
    const x = this.x + ((clientX - left) / width) * this.width;
    return { x, y: this.y + ((clientY - top) / height) * this.height };
  }

  // A plain wheel scrolls the notebook. Browsers report a pinch as a wheel with Ctrl.
  roll(event) {
    if (event.ctrlKey || event.metaKey) {
      event.preventDefault();
      this.zoom(Math.exp(-clamp(-25, event.deltaY, 25) / 100), this.under(event));
    }
  }

  // Once the pane has captured the pointer, its release is no click on a cell.
  grab(down) {
    const { sight } = this;
    const held = this.under(down);
    sight.onpointermove = (event) => {
      const distance = Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY);
      if (event.buttons !== 1) {
        sight.onpointermove = null;
      } else if (distance > SLACK || sight.hasPointerCapture(event.pointerId)) {
        sight.setPointerCapture(event.pointerId);
        const now = this.under(event);
        this.moveTo(this.x + held.x - now.x, this.y + held.y - now.y);
      }
    };
  }
}
