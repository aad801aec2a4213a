/** An element whose children are nodes or plain text. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

export function button(label: string, className: string, onclick: () => void): HTMLButtonElement {
  return Object.assign(element('button', className, label), { onclick });
}
