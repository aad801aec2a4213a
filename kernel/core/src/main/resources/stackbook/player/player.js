// Plays a run (see PlayerData.java). It draws nothing itself: all shapes come from the kernel, and a
// step only says which of them appear or vanish. Users' text is only ever set as text.

const LEAST_SCALE = 0.8;
const LEAST_STAGE = 320;
const MOST_STAGE = 540;
const OUTPUT_LINES = 4;
const OUTPUT_TAIL = 4000;

async function start(host, parcel) {
  const bytes = Uint8Array.from(atob(parcel), (character) => character.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  const { page, data } = await new Response(stream).json();
  if (!host.shadowRoot) {
    host.attachShadow({ mode: "open" }).innerHTML = page;
    host.replaceChildren();
    new Player(host, data);
  }
}

function append(parent, tag, text = "") {
  const child = parent.appendChild(document.createElement(tag));
  child.textContent = text;
  return child;
}

// Gives a class to just these elements of a pane.
function mark(pane, name, elements) {
  pane.querySelectorAll("." + name).forEach((element) => element.classList.remove(name));
  elements.forEach((element) => element?.classList.add(name));
}

// Scrolls a pane, and never the page, just far enough to show a box. The box's top matters most.
function reveal(pane, { x, y, width, height }, margin) {
  const left = Math.max(pane.scrollLeft, x + width - pane.clientWidth);
  const top = Math.max(pane.scrollTop, y + height + margin - pane.clientHeight);
  pane.scrollTo(Math.min(left, x), Math.min(top, y - margin));
}

function revealElement(pane, element) {
  if (element) {
    const margin = Math.min(36, pane.clientHeight / 4);
    reveal(pane, { x: 0, y: element.offsetTop, width: 0, height: element.offsetHeight }, margin);
  }
}

const within = (inner, outer) => inner[0] >= outer[0] && inner[1] <= outer[1];

// A picture that changes (see Animation.java).
class Animation {
  constructor(svg, animation) {
    Object.assign(this, animation, { svg, index: -1, visible: new Set() });
    const { x, y, width, height } = this.bounds;
    svg.setAttribute("viewBox", `${x - 0.5} ${y - 0.5} ${width} ${height}`);
    this.resize(1);
  }

  resize(scale) {
    this.scale = scale;
    this.svg.setAttribute("width", Math.floor(this.bounds.width * scale));
    this.svg.setAttribute("height", Math.floor(this.bounds.height * scale));
  }

  show(index) {
    while (this.index !== index) {
      for (const shape of this.toggles[this.index < index ? ++this.index : this.index--]) {
        this.visible.delete(shape) || this.visible.add(shape);
      }
    }
    const layers = this.layerNames.map(() => "");
    [...this.visible].sort((a, b) => a - b).forEach((shape) => (layers[this.layers[shape]] += this.shapes[shape]));
    this.svg.innerHTML = layers.map((markup, layer) => `<g class="${this.layerNames[layer]}">${markup}</g>`).join("");
  }

  // Where a box of the picture lies in the pane.
  onScreen({ x, y, width, height }) {
    const { scale, bounds } = this;
    return { x: (x - bounds.x) * scale, y: (y - bounds.y) * scale, width: width * scale, height: height * scale };
  }
}

// The source and the code. Pointing at one marks the other, and a click asks to run there.
class SourcePane {
  constructor(source, code, data, runTo) {
    Object.assign(this, { source, code, data, pieces: [] });
    this.spans = [...data.rows, ...data.actions].map(({ span }) => span).filter((span) => span.length);
    const cuts = new Set(this.spans.flat());
    data.lines.forEach((line) => this.addLine(line, cuts, runTo));
    this.rows = data.rows.map((row, index) => this.addRow(row, index, runTo));
    source.onmouseleave = code.onmouseleave = () => this.point([], []);
    code.hidden = !data.rows.length;
  }

  // A line is cut wherever a span begins or ends, so that each span is a run of whole pieces.
  addLine({ number, text, start }, cuts, runTo) {
    const line = append(this.source, "div", number ? (text ? "" : " ") : text);
    line.dataset.number = number;
    for (let from = 0, to = 1; number && to <= text.length; to++) {
      if (to === text.length || cuts.has(start + to)) {
        const piece = { element: append(line, "span", text.slice(from, to)), span: [start + from, start + to] };
        piece.element.onmouseenter = () => this.pointAtSource(this.innermost(piece.span));
        piece.element.onclick = () => runTo((action) => within(action.span, this.innermost(piece.span)));
        this.pieces.push(piece);
        from = to;
      }
    }
  }

  addRow({ address, sd, labels, text, span }, index, runTo) {
    const row = append(this.code, "div");
    [address, sd, labels, text].forEach((column) => append(row, "span", column));
    row.onmouseenter = () => revealElement(this.source, this.point(span, [row]));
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
    revealElement(this.code, rows[0]);
  }

  point(span, rows) {
    const pieces = this.covered(span);
    mark(this.source, "pointed", pieces);
    mark(this.code, "pointed", rows);
    return pieces[0];
  }

  show(done, next) {
    const pieces = this.covered(next?.span ?? []);
    this.point([], []);
    mark(this.source, "now", pieces);
    mark(this.code, "done", [this.rows[done?.row]]);
    mark(this.code, "now", [this.rows[next?.row]]);
    revealElement(this.source, pieces[0]);
    revealElement(this.code, this.rows[(next ?? done)?.row]);
  }

  // The line on which an action's span begins, if it has one.
  line(action) {
    return this.data.lines.findLast((line) => line.number && line.start <= action?.span[0]);
  }
}

class Player {
  constructor(host, data) {
    Object.assign(this, { host, data, index: data.opening, last: data.frames.length - 1 });
    this.root = host.shadowRoot.querySelector(".player");
    this.part = {};
    this.root.querySelectorAll("[id]").forEach((element) => (this.part[element.id] = element));
    const { source, code, registers, memory, sight } = this.part;
    this.sourcePane = new SourcePane(source, code, data, (test) => this.runTo(test));
    this.registers = new Animation(registers, data.registers);
    this.memory = new Animation(memory, data.memory);
    this.arrange();
    this.listen();
    this.show(this.index);
    new ResizeObserver(() => this.fit()).observe(sight);
    host.ontransitionend = () => this.fit();
  }

  // Gives each part the room that it needs at most, so that nothing jumps between steps.
  arrange() {
    const { data, part } = this;
    part.omissions.hidden = !data.frames.some((frame) => frame.omissions);
    part.printed.hidden = !data.output;
    part.output.style.height = 18 * Math.min(OUTPUT_LINES, data.output.trimEnd().split("\n").length) + "px";
    part.position.style.minWidth = this.position(this.last).length - 2 + "ch";
    part.slider.max = this.last;
    part.screen.hidden = !document.fullscreenEnabled;
    const picture = data.memory.bounds.height + data.registers.bounds.height + (part.omissions.hidden ? 4 : 42);
    const texts = 17 * (data.lines.length + data.rows.length);
    this.root.style.setProperty("--height", Math.min(MOST_STAGE, Math.max(LEAST_STAGE, picture, texts * 0.6)) + "px");
    this.root.style.setProperty("--side", data.sideWidth + "px");
  }

  listen() {
    const commands = {
      start: () => this.go(0),
      back: () => this.go(this.index - 1),
      forward: () => this.go(this.index + 1),
      end: () => this.go(this.last),
      over: () => this.advance((frame, from) => frame.depth <= from.depth),
      out: () => this.advance((frame, from) => frame.depth < from.depth),
      line: () => this.advance((frame, from) => ![undefined, this.line(from)].includes(this.line(frame))),
      play: () => (this.timer ? this.pause() : this.play()),
      screen: () => (document.fullscreenElement ? document.exitFullscreen() : this.root.requestFullscreen()),
    };
    const keys = new Map();
    for (const [name, command] of Object.entries(commands)) {
      const button = this.part[name];
      button.onclick = command;
      button.title = `${button.getAttribute("aria-label")} (${button.dataset.key.replace("Arrow", "")})`;
      keys.set(button.dataset.key, command);
    }
    this.part.slider.oninput = () => this.go(Number(this.part.slider.value));
    // While the player has the focus, JupyterLab must not take `d d` or `x` for its own commands.
    this.host.dataset.lmSuppressShortcuts = "true";
    this.root.onkeydown = (event) => this.press(event, keys);
    this.root.onclick = (event) => event.target.matches("select, option") || this.root.focus({ preventScroll: true });
  }

  press(event, keys) {
    const { key, target } = event;
    const forNotebook = event.ctrlKey || event.metaKey || event.altKey || (key === "Enter" && event.shiftKey);
    this.host.toggleAttribute("data-lm-suppress-shortcuts", !forNotebook);
    if (forNotebook) {
      return;
    }
    event.stopPropagation();
    const command = keys.get(key === " " ? "Space" : key.length === 1 ? key.toLowerCase() : key);
    if (key === "Escape") {
      target.blur();
      this.host.closest("[tabindex]")?.focus({ preventScroll: true });
    } else if (command && !target.matches(key === " " ? "button, select" : "select")) {
      event.preventDefault();
      command();
    }
  }

  action(frame) {
    return this.data.actions[frame?.action];
  }

  line(frame) {
    return this.sourcePane.line(this.action(frame));
  }

  // Goes to this thread's next frame that passes the test, or else behind its last step.
  advance(test) {
    const { frames } = this.data;
    const from = frames[this.index];
    const isOwn = (frame) => frame.thread === from.thread;
    const found = frames.findIndex((frame, index) => index > this.index && isOwn(frame) && test(frame, from));
    this.go(found < 0 ? frames.findLastIndex(isOwn) + 1 : found);
  }

  // Goes to the next time that such an action is due, or else back to the first.
  runTo(test) {
    const passes = this.data.actions.map(test);
    const times = [...this.data.frames.keys()].filter((index) => passes[this.data.frames[index].action]);
    if (times.length) {
      this.go(times.find((index) => index > this.index) ?? times[0]);
    } else {
      this.tell(this.part.done, "", "None of the recorded steps goes there.");
    }
  }

  play() {
    if (this.index === this.last) {
      this.show(0);
    }
    this.part.play.setAttribute("aria-pressed", true);
    this.timer = setTimeout(() => {
      this.show(Math.min(this.last, this.index + 1));
      this.index < this.last && this.host.isConnected ? this.play() : this.pause();
    }, 1000 / this.part.speed.value);
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = null;
    this.part.play.setAttribute("aria-pressed", false);
  }

  go(index) {
    this.pause();
    this.show(Math.max(0, Math.min(this.last, index)));
  }

  position(index) {
    return `Step ${(this.data.first + index).toLocaleString("en")} of ${this.data.total.toLocaleString("en")}`;
  }

  tell(line, instruction, words) {
    line.children[1].textContent = instruction;
    line.children[2].textContent = line.title = words;
  }

  show(index) {
    const { data, part } = this;
    const frame = data.frames[index];
    const done = this.action(data.frames[index - 1]);
    const next = this.action(frame);
    const atEnd = index === this.last;
    this.index = part.slider.value = index;
    part.position.textContent = this.position(index);
    part.slider.setAttribute("aria-valuetext", this.position(index));
    [part.start, part.back].forEach((button) => button.setAttribute("aria-disabled", index === 0));
    [part.forward, part.end, part.over, part.out, part.line].forEach((button) => button.setAttribute("aria-disabled", atEnd));
    this.root.classList.toggle("failed", atEnd && data.failed);
    const words = done?.meaning ?? (index ? "" : "Press Step, or click an instruction to run to it.");
    this.tell(part.done, done?.text ?? "", `${words} ${frame.interruption}`.trim());
    this.tell(part.next, next?.text ?? "", atEnd ? data.ending : (next?.meaning ?? ""));
    part.omissions.textContent = frame.omissions;
    part.output.textContent = data.output.slice(Math.max(0, frame.printed - OUTPUT_TAIL), frame.printed);
    part.output.scrollTop = part.output.scrollHeight;
    part.memory.setAttribute("aria-label", frame.summary);
    this.registers.show(index);
    this.memory.show(index);
    this.sourcePane.show(done, next);
    this.follow(frame);
  }

  // Keeps in sight all of the picture if it can, else what has changed, else the top of the stack.
  follow(frame) {
    const { sight, memory } = this.part;
    if (sight.scrollHeight > sight.clientHeight || sight.scrollWidth > sight.clientWidth) {
      const whole = this.memory.onScreen(memory.getBBox());
      if (whole.height <= sight.clientHeight) {
        reveal(sight, { ...whole, width: 0 }, 4);
      }
      const changed = memory.querySelector(".change > *")?.getBBox();
      [changed, frame.focus].forEach((box) => box && reveal(sight, this.memory.onScreen(box), 32));
    }
  }

  // Follows the page's theme, and scales the picture to its pane as far as it stays legible.
  fit() {
    const [red, green, blue] = getComputedStyle(this.host).color.match(/[\d.]+/g) ?? [];
    this.root.classList.toggle("dark", Number(red) + Number(green) + Number(blue) > 384);
    const { offsetWidth, offsetHeight } = this.part.sight;
    const { width, height } = this.memory.bounds;
    const across = (offsetWidth - 18) / width;
    const down = offsetHeight / height;
    const most = document.fullscreenElement ? 1.5 : 1;
    this.memory.resize(Math.max(LEAST_SCALE, Math.min(most, across, down < LEAST_SCALE ? 0.9 : down)));
    this.show(this.index);
  }
}
