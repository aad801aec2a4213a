// Plays a run (see PlayerData.java): it holds the step, and has each part show it.
//
// The host's attribute `data-step` is the step in sight. A page may set it, before the player has
// opened or later, and hears of each other step by the event `stackbook-step`.

import { Camera } from './camera.js';
import { connectControls } from './controls.js';
import { clamp, grouped, rowOf } from './dom.js';
import { Listing } from './listing.js';
import { Origins } from './origins.js';
import { Picture } from './picture.js';
import { Quiz } from './quiz.js';
import { Registers } from './registers.js';
import { arrange } from './room.js';
import { surround } from './surroundings.js';

const OUTPUT_LINES = 4;
const OUTPUT_TAIL = 4000;

// At more steps a second, a glide would not end before the next step.
const MOST_GLIDING_SPEED = 3;

export class Player {
  constructor({ host, data }) {
    data.frames = data.frames.action.map((_, index) => rowOf(data.frames, index));
    Object.assign(this, { host, data, last: data.frames.length - 1, part: {} });
    const { part } = this;
    host.shadowRoot.querySelectorAll('[id]').forEach((element) => (part[element.id] = element));
    this.root = part.frame.firstElementChild;
    this.listing = new Listing(part, data, (test) => this.runTo(test));
    this.registers = new Registers(part.registers, data.registers);
    this.picture = new Picture(part.memory, data.memory);
    this.camera = new Camera(part.sight, part.memory, () => this.tellOmissions());
    this.origins = new Origins(this);
    this.quiz = new Quiz(this);
    this.index = this.wish() ?? data.opening;
    // Each part has the room that it needs at most, so that nothing jumps between steps.
    const lines = Math.min(OUTPUT_LINES, data.output.trimEnd().split('\n').length);
    part.printed.hidden = !data.output;
    part.output.style.setProperty('--lines', lines);
    part.position.style.minWidth = this.position(this.last).length - 2 + 'ch';
    connectControls(this);
    surround(this);
    this.fit();
  }

  fit() {
    const { layout, growth } = arrange(this);
    this.picture.use(layout);
    this.camera.frame(layout.bounds, growth);
    this.show(this.index);
  }

  // The frame that is nearest to the step that the host's attribute names, if it names one.
  wish() {
    const step = parseInt(this.host.dataset.step, 10);
    return Number.isNaN(step) ? null : clamp(0, step - this.data.first, this.last);
  }

  goToWish() {
    if (this.host.dataset.step !== String(this.data.first + this.index)) {
      this.go(this.wish() ?? this.index);
    }
  }

  action(frame) {
    return this.data.actions[frame?.action];
  }

  line(frame) {
    return this.listing.line(this.action(frame));
  }

  // Goes to this thread's next frame that passes the test, or else behind its last step.
  advance(test) {
    const { frames } = this.data;
    const from = frames[this.index];
    const isOwn = (frame) => frame.thread === from.thread;
    const found = frames.findIndex(
      (it, index) => index > this.index && isOwn(it) && test(it, from),
    );
    this.go(found < 0 ? frames.findLastIndex(isOwn) + 1 : found);
  }

  // Goes to the next time that such an action is due, or else back to the first.
  runTo(test) {
    const { actions, frames } = this.data;
    const passes = actions.map(test);
    const times = [...frames.keys()].filter((index) => passes[frames[index].action]);
    if (times.length) {
      this.go(times.find((index) => index > this.index) ?? times[0]);
    } else {
      this.tell(this.part.done, '', 'None of the recorded steps goes there.');
    }
  }

  play() {
    if (this.index === this.last) {
      this.show(0);
    }
    const speed = Number(this.part.speed.value);
    this.part.play.setAttribute('aria-pressed', true);
    this.timer = setTimeout(() => {
      this.show(Math.min(this.last, this.index + 1), speed <= MOST_GLIDING_SPEED);
      if (this.index < this.last && this.host.isConnected && !this.quiz.question(this.index)) {
        this.play();
      } else {
        this.pause();
      }
    }, 1000 / speed);
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = null;
    this.part.play.setAttribute('aria-pressed', false);
  }

  go(index) {
    this.pause();
    this.show(clamp(0, index, this.last), true);
  }

  position(index) {
    return `Step ${grouped(this.data.first + index)} of ${grouped(this.data.total)}`;
  }

  show(index, glides = false) {
    const { data, part, index: from } = this;
    const frame = data.frames[index];
    const isCalm = matchMedia('(prefers-reduced-motion: reduce)').matches;
    this.index = index;
    this.showPosition(index);
    this.showStory(index);
    this.quiz.show(index, from);
    this.registers.show(index);
    this.origins.hide();
    this.picture.show(index, frame.written, glides && !isCalm && this.camera.holdsAll);
    this.camera.follow(() => this.picture.focus());
    part.memory.setAttribute('aria-label', frame.summary);
    const printed = data.output.slice(Math.max(0, frame.printed - OUTPUT_TAIL), frame.printed);
    part.output.textContent = printed.replace(/\n$/, '');
    this.listing.show(this.action(data.frames[index - 1]), this.action(frame));
    part.output.scrollTop = part.output.scrollHeight;
    if (index !== from) {
      const detail = { step: data.first + index, total: data.total };
      this.host.dispatchEvent(new CustomEvent('stackbook-step', { bubbles: true, detail }));
    }
  }

  showPosition(index) {
    const { host, part } = this;
    const disable = (names, isOff) =>
      names.forEach((name) => part[name].setAttribute('aria-disabled', isOff));
    host.dataset.step = this.data.first + index;
    disable(['start', 'back'], host.toggleAttribute('data-at-start', index === 0));
    const atEnd = host.toggleAttribute('data-at-end', index === this.last);
    disable(['forward', 'end', 'over', 'out', 'line'], atEnd);
    part.slider.value = index;
    part.slider.setAttribute('aria-valuetext', this.position(index));
    part.position.textContent = this.position(index);
  }

  showStory(index) {
    const { data, part } = this;
    const frame = data.frames[index];
    const [done, next] = [this.action(data.frames[index - 1]), this.action(frame)];
    const atEnd = index === this.last;
    const hint = index ? '' : 'Press Step, or click an instruction to run to it.';
    this.root.classList.toggle('failed', atEnd && data.failed);
    this.tell(part.done, done?.text ?? '', `${done?.meaning ?? hint} ${frame.interruption}`.trim());
    this.tell(part.next, next?.text ?? '', atEnd ? data.ending : (next?.meaning ?? ''));
  }

  tell(line, instruction, words) {
    line.querySelector('code').textContent = instruction;
    line.querySelector('.words').textContent = line.title = words;
  }

  tellOmissions() {
    const { omissions, fit } = this.part;
    const outside = this.camera.misses ? 'More lies outside: drag, or zoom out. ' : '';
    omissions.textContent = omissions.title = outside + this.picture.omissions;
    fit.setAttribute('aria-disabled', !this.camera.free);
  }
}
