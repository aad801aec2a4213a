// The buttons, and the keys that their `data-key` names.

const ZOOM = 1.25;
const SAME_KEYS = { ' ': 'Space', '=': '+', PageDown: 'ArrowRight', PageUp: 'ArrowLeft' };

function commandsOf(player) {
  const { camera, part } = player;
  const isOnNewLine = (frame, from) => ![undefined, player.line(from)].includes(player.line(frame));
  return {
    start: () => player.go(0),
    back: () => player.go(player.index - 1),
    forward: () => player.go(player.index + 1),
    end: () => player.go(player.last),
    over: () => player.advance((frame, from) => frame.depth <= from.depth),
    out: () => player.advance((frame, from) => frame.depth < from.depth),
    line: () => player.advance(isOnNewLine),
    play: () => (player.timer ? player.pause() : player.play()),
    ask: () => player.quiz.toggle(),
    smaller: () => camera.zoom(1 / ZOOM),
    larger: () => camera.zoom(ZOOM),
    fit: () => {
      camera.fit();
      player.show(player.index);
    },
    screen: () =>
      document.fullscreenElement ? document.exitFullscreen() : part.frame.requestFullscreen(),
  };
}

function press(player, event, keys) {
  const { host, part, quiz } = player;
  const { key, target } = event;
  const isPast = player.index === { PageDown: player.last, PageUp: 0 }[key];
  const forPage =
    event.ctrlKey || event.metaKey || event.altKey || (key === 'Enter' && event.shiftKey) || isPast;
  // While the player has the focus, JupyterLab must not take `d d` or `x` for its own commands.
  host.toggleAttribute('data-lm-suppress-shortcuts', !forPage);
  if (forPage) {
    return;
  }
  event.stopPropagation();
  const command = keys.get(SAME_KEYS[key] ?? (key.length === 1 ? key.toLowerCase() : key));
  const isTyped =
    target === part.reply
      ? !key.startsWith('Page') && (target.value || !/^Arrow(Left|Right)$/.test(key))
      : target.matches(key === ' ' ? 'button, select' : 'select');
  if (key === 'Escape') {
    target.blur();
    host.closest('[tabindex]')?.focus({ preventScroll: true });
  } else if (key === 'Enter' && quiz.on && !target.matches('button, select')) {
    event.preventDefault();
    (quiz.question(player.index) ? part.check : part.forward).click();
  } else if (command && !isTyped) {
    event.preventDefault();
    command();
    if (quiz.on) {
      quiz.focus();
    }
  }
}

export function connectControls(player) {
  const { host, root, part } = player;
  const keys = new Map();
  for (const [name, command] of Object.entries(commandsOf(player))) {
    const button = part[name];
    const { key } = button.dataset;
    button.onclick = command;
    button.title = `${button.getAttribute('aria-label')} (${key.replace('Arrow', '')})`;
    keys.set(key, command);
  }
  part.screen.hidden = !document.fullscreenEnabled;
  part.slider.max = player.last;
  part.slider.oninput = () => player.go(Number(part.slider.value));
  host.dataset.lmSuppressShortcuts = 'true';
  root.onkeydown = (event) => press(player, event, keys);
  // reveal.js has shortcuts on this event too.
  root.onkeypress = (event) => event.stopPropagation();
  root.onclick = ({ target }) => target.matches('select, option') || player.quiz.focus();
}
