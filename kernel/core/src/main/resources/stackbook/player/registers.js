// The registers. Each has the room of its longest value, so that none moves between steps.

import { append } from './dom.js';

export class Registers {
  constructor(bar, table) {
    this.columns = Object.values(table);
    this.values = Object.entries(table).map(([name, column]) => {
      const register = append(bar, 'span');
      append(register, 'b', name);
      const value = append(register, 'code');
      const length = Math.max(2, ...column.map((text) => text.length));
      value.style.width = length + 'ch';
      register.classList.toggle('long', length > 16);
      return value;
    });
  }

  // Whether the step that leads to this frame has changed the register.
  isWritten(at, index) {
    return index > 0 && this.columns[at][index] !== this.columns[at][index - 1];
  }

  show(index) {
    this.values.forEach((value, at) => {
      value.textContent = this.columns[at][index];
      value.classList.toggle('changed', this.isWritten(at, index));
    });
  }
}
