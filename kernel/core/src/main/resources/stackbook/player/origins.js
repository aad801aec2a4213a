// Pointing at a cell, an object or a register tells which step last changed it. A click goes there.

import { clamp, grouped } from './dom.js';

export class Origins {
  constructor(player) {
    const { machine, tip } = player.part;
    Object.assign(this, { player, machine, tip });
    machine.onpointerover = ({ target }) => this.tell(target);
    machine.onpointerleave = () => this.hide();
    machine.onclick = ({ target }) => {
      const index = this.origin(target);
      if (index > 0) {
        player.go(index);
      }
    };
  }

  // The index of the frame behind that step. It is -1 if there is none, and null for other elements.
  origin(element) {
    const { data, index, picture, registers } = this.player;
    const register = registers.values.indexOf(element);
    const slots = element.matches('.zone') ? picture.slotsOf(element) : null;
    const writes = (frame, at) =>
      slots ? frame.written.some((it) => slots.includes(it)) : registers.isWritten(register, at);
    return slots || register >= 0 ? data.frames.slice(0, index + 1).findLastIndex(writes) : null;
  }

  tell(element) {
    const { player, tip } = this;
    const index = this.origin(element);
    tip.hidden = index === null;
    if (index !== null) {
      const [words, instruction] = tip.children;
      const { first, frames } = player.data;
      const since = first ? `step ${grouped(first)}` : 'the start';
      words.textContent =
        index < 0 ? `Unchanged since ${since}` : `Written in step ${grouped(first + index)} by`;
      instruction.textContent = player.action(frames[index - 1])?.text ?? '';
      this.placeAt(element);
    }
  }

  // The page may be zoomed, as a slide is.
  placeAt(element) {
    const { machine, tip } = this;
    const [box, around] = [element, machine].map((it) => it.getBoundingClientRect());
    const zoom = around.width / machine.offsetWidth;
    const left = (box.left + box.width / 2 - around.left) / zoom - tip.offsetWidth / 2;
    const above = (box.top - around.top) / zoom - tip.offsetHeight - 5;
    tip.style.left = clamp(2, left, machine.offsetWidth - tip.offsetWidth - 2) + 'px';
    tip.style.top = (above >= 0 ? above : (box.bottom - around.top) / zoom + 5) + 'px';
  }

  hide() {
    this.tip.hidden = true;
  }
}
