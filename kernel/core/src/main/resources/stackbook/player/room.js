// Fits the player into what surrounds it: a notebook's pane, a page, a slide or the whole screen.

import { clamp } from './dom.js';
import { isOnSlide, roomOnSlide } from './slides.js';

// The size that the player is designed for, which it has in a notebook on a laptop.
const WIDTH = 910;
const HEIGHT = 636;

// From this width on, the listing has room beside the picture.
const BESIDE = 830;
// From this one on, the controls and the story each take one row, and leave more to the picture.
const BROAD = 600;
const LEAST_SIDE = 215;
const LEAST_HEIGHT = 400;
const LEAST_ZOOM = 0.5;
const MOST_GROWTH = 1.3;
const LINE = 17;

// The height of Jupyter's pane, or else of the window. A frame may be as high as its content.
function paneHeight(host) {
  const pane = host.closest('.jp-WindowedPanel-outer');
  const screen = window === window.top ? innerHeight : Math.max(innerHeight, HEIGHT + 8);
  return pane?.clientHeight ? Math.min(pane.clientHeight, innerHeight) : screen;
}

// The first layout that the picture's pane holds, or else the one that it comes nearest to.
function choose(layouts, { clientWidth, clientHeight }) {
  const narrow = layouts.filter(({ bounds }) => bounds.width <= clientWidth);
  const lack = ({ bounds }) =>
    Math.max(1, bounds.width / clientWidth) * Math.max(1, bounds.height / clientHeight);
  const least = (narrow.length ? narrow : layouts).toSorted((a, b) => lack(a) - lack(b));
  return least[0];
}

// Makes the player as high as it needs to be, but no higher than this.
function lay({ root, part, data }, most, mostGrowth) {
  const { layouts } = data.memory;
  const width = root.clientWidth;
  const isBeside = root.classList.toggle('beside', width >= BESIDE);
  root.classList.toggle('broad', width >= BROAD);
  const growth = clamp(1, width / WIDTH, mostGrowth);
  const side = clamp(LEAST_SIDE, width - layouts[0].bounds.width * growth - 2, data.sideWidth);
  root.style.setProperty('--side', Math.floor(side) + 'px');
  root.style.setProperty('--picture', most + 'px');
  root.style.height = most + 'px';
  const around = most - part.sight.clientHeight;
  const layout = isBeside ? layouts[0] : choose(layouts, part.sight);

  const picture = Math.ceil(layout.bounds.height * growth);
  const [lines, rows] = [data.lines.length, data.rows.length];
  const needed = isBeside
    ? Math.max(picture + 16, Math.min(lines + rows + 1, 21) * LINE)
    : picture + clamp(0, Math.max(lines, rows) - 1, 6) * LINE;
  const height = Math.min(most, around + needed);
  root.style.setProperty('--picture', picture + 'px');
  root.style.height = height + 'px';
  return { layout, growth, height };
}

// On a slide, the player is zoomed as a whole.
function layOnSlide(player) {
  const { host, root } = player;
  const mostZoom = host.offsetWidth / WIDTH;
  root.style.zoom = mostZoom || 1;
  const needed = lay(player, HEIGHT, 1).height + 4;
  root.style.height = 0;
  const room = roomOnSlide(host, needed * mostZoom);
  root.style.zoom = Math.min(Math.max(LEAST_ZOOM, room / needed), mostZoom) || 1;
  return lay(player, HEIGHT, 1);
}

function layOnScreen(player) {
  const zoom = Math.max(1, Math.min(innerWidth / WIDTH, innerHeight / HEIGHT));
  const height = innerHeight / zoom - 2;
  player.root.style.zoom = zoom;
  const laid = lay(player, height, 1);
  player.root.style.height = height + 'px';
  return { ...laid, growth: MOST_GROWTH };
}

// Sizes the player. Gives the layout that suits its picture's pane, and how much that may grow.
export function arrange(player) {
  const { host, root } = player;
  if (host.shadowRoot.fullscreenElement) {
    return layOnScreen(player);
  }
  if (isOnSlide(host)) {
    return layOnSlide(player);
  }
  root.style.zoom = 1;
  return lay(player, Math.max(LEAST_HEIGHT, paneHeight(host) - 4), MOST_GROWTH);
}
