// What the parts of the player share. Users' text is only ever set as text.

export function append(parent, tag, text = '') {
  const child = parent.appendChild(document.createElement(tag));
  child.textContent = text;
  return child;
}

// Gives a class to just these elements of a pane.
export function mark(pane, name, elements) {
  pane.querySelectorAll('.' + name).forEach((element) => element.classList.remove(name));
  elements.forEach((element) => element?.classList.add(name));
}

export const clamp = (least, value, most) => Math.max(least, Math.min(value, most));

export const grouped = new Intl.NumberFormat('en').format;

// One of the objects that Table.java has written column by column.
export const rowOf = (table, index) =>
  Object.fromEntries(Object.entries(table).map(([name, column]) => [name, column[index]]));
