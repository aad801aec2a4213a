// What the player hears of its page: its size, its theme, the presenter's keys and its host's wishes.
// The page's listeners would keep a player alive, so they go when it leaves the page.

import { hasTurn } from './slides.js';

// A page is dark if its text is light.
function followTheme({ host, root }) {
  const [red, green, blue] = getComputedStyle(host).color.match(/[\d.]+/g) ?? [];
  root.classList.toggle('dark', Number(red) + Number(green) + Number(blue) > 384);
}

function present(player, event) {
  const isPlain = !(event.ctrlKey || event.metaKey || event.altKey || event.shiftKey);
  if (/^Page(Down|Up)$/.test(event.key) && isPlain && hasTurn(player.host, event)) {
    event.preventDefault();
    event.stopImmediatePropagation();
    player.go(player.index + (event.key === 'PageDown' ? 1 : -1));
  }
}

function listenToPage(player) {
  const listening = new AbortController();
  const { signal } = listening;
  const theme = () => followTheme(player);
  const themes = new MutationObserver(theme);
  themes.observe(document.documentElement, { attributes: true });
  themes.observe(document.body, { attributes: true });
  signal.onabort = () => themes.disconnect();
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', theme, { signal });
  addEventListener('keydown', (event) => present(player, event), { signal, capture: true });
  // JupyterLab gives its panes their sizes only after this event.
  addEventListener('resize', () => setTimeout(() => player.fit(), 50), { signal });
  addEventListener('slidechanged', () => player.host.offsetWidth && player.fit(), { signal });
  return listening;
}

export function surround(player) {
  const { host } = player;
  let listening = null;
  let width = 0;
  const notice = () => {
    if (host.isConnected) {
      listening ??= listenToPage(player);
      followTheme(player);
    } else {
      listening?.abort();
      listening = null;
    }
    if (width !== host.offsetWidth) {
      width = host.offsetWidth;
      // Fitting changes the host's height, which an observer of that height must not do.
      requestAnimationFrame(() => player.fit());
    }
  };
  notice();
  new ResizeObserver(notice).observe(host);
  host.ontransitionend = () => followTheme(player);
  player.part.frame.onfullscreenchange = () => player.fit();
  const wishes = new MutationObserver(() => player.goToWish());
  wishes.observe(host, { attributeFilter: ['data-step'] });
}
