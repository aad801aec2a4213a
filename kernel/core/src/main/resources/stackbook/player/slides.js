// The player in a deck of reveal.js, as nbconvert and jupyterlab-rise make them.

import { append } from './dom.js';

const slideOf = (host) => host.closest('.reveal .slides section');

export const isOnSlide = (host) => Boolean(slideOf(host));

// Rather than shrink by more than this, the player takes the place of its cell's source.
const LEAST_SHARE = 0.8;
// Until a player that is a fragment comes into sight, the source lies over its place.
const CROWDED = `.reveal .jp-CodeCell:has([data-crowded]){position:relative;
  .jp-Cell-inputWrapper{display:none}
  &:has(>.fragment:not(.visible)) .jp-Cell-inputWrapper{display:flex;position:absolute;width:100%}}`;

// The height that the rest of its slide leaves to a player, which must have none while it asks.
export function roomOnSlide(host, wish) {
  const slide = slideOf(host);
  const room = () => {
    const cells = [...slide.children].filter((child) => child.offsetHeight);
    const used = Math.max(0, ...cells.map((cell) => cell.offsetTop + cell.offsetHeight));
    const players = [...slide.querySelectorAll('.stackbook-player')];
    const theirs = players.reduce((sum, player) => sum + player.offsetHeight, 0);
    return (host.closest('.slides').offsetHeight - used + theirs) / players.length - 16;
  };
  // A rule within the host goes with it, when the cell is run again.
  host.replaceChildren();
  append(host, 'style', CROWDED);
  host.toggleAttribute('data-crowded', false);
  host.toggleAttribute('data-crowded', room() < LEAST_SHARE * wish);
  return room();
}

// A presenter sends PageDown and PageUp, and has no pointer with which to give a player the focus.
// So the key goes to the first player in sight that can step on, or to the last that can step back.
export function hasTurn(host, { key }) {
  const slide = slideOf(host);
  if (!slide?.matches('.present') || slide.closest('.overview, .past, .future')) {
    return false;
  }
  const end = key === 'PageDown' ? 'data-at-end' : 'data-at-start';
  const able = [...slide.querySelectorAll(`.stackbook-player[data-step]:not([${end}])`)].filter(
    (player) => player.offsetHeight && !player.closest('.fragment:not(.visible)'),
  );
  return host === able.at(key === 'PageDown' ? 0 : -1);
}
