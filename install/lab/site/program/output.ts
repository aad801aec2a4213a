/** Shows the messages of one run: first what the program says, then the kernel's views. */
import type { Fields } from '../../src/kernel/messages';
import { button, element } from './dom';

type Bundle = Partial<Record<string, string>>;

const ESCAPE = '\u001b[';

/** A traceback has bold and red parts, and no others. */
function coloured(line: string): (Node | string)[] {
  const [plain = '', ...parts] = `${line}\n`.split(ESCAPE);
  const marked = (part: string) =>
    element('span', part.startsWith('0m') ? '' : 'marked', part.replace(/^\d+m/, ''));
  return [plain, ...parts.map(marked)];
}

function rendered(data: Bundle, className: string): HTMLElement {
  const html = data['text/html'];
  if (html === undefined) {
    return element('pre', className, data['text/plain'] ?? '');
  }
  // No script runs that comes in this way.
  return Object.assign(element('div', className), { innerHTML: html });
}

export class Output {
  private readonly said = element('div', 'said');
  private readonly views = element('div', 'views');
  private readonly progress = element('div', 'progress');
  readonly node = element('div', 'output', this.said, this.progress, this.views);
  mayHaveMore = false;

  /** @param opening the step at which a player opens */
  constructor(private readonly opening: number | undefined) {}

  /** The step that its player shows. */
  get step(): number | undefined {
    const step = this.player()?.dataset.step;
    return step === undefined ? undefined : Number(step);
  }

  add(type: string, content: Fields): void {
    const data = content.data as Bundle;
    if (type === 'execute_input') {
      // What was said of the solution before is out of date.
      this.said.querySelector('.notes:has(~ .result)')?.remove();
      this.mayHaveMore = false;
    } else if (type === 'stream') {
      this.print(String(content.text));
    } else if (type === 'typed') {
      this.print(element('kbd', '', `${String(content.text)}\n`));
    } else if (type === 'execute_result') {
      this.said.append(rendered(data, 'result'));
    } else if (type === 'error') {
      this.said.append(
        element('pre', 'error', ...(content.traceback as string[]).flatMap(coloured)),
      );
    } else if (type.endsWith('display_data')) {
      this.display((content.metadata as { stackbook: { view: string } }).stackbook.view, data);
    }
  }

  /** Says that a run was stopped, unless the kernel has said how it ended. */
  stopped(): void {
    this.progress.textContent = this.said.querySelector('.error, .result') ? '' : 'Stopped.';
  }

  offer(label: string, action: () => void): void {
    this.said.append(button(label, 'more', action));
  }

  /** @returns the field in which the user types */
  ask(send: (lines: string[]) => void): HTMLElement {
    const field = element('textarea', '');
    Object.assign(field, { rows: 1, spellcheck: false, autocapitalize: 'off', ariaLabel: 'Input' });
    field.placeholder = 'The program waits for a line';
    const give = (lines: string[]) => {
      row.remove();
      send(lines);
    };
    const enter = () => {
      give(field.value.replace(/\n$/, '').split('\n'));
    };
    const end = () => {
      give([...(field.value === '' ? [] : field.value.split('\n')), '^D']);
    };
    field.onkeydown = (event) => {
      const isEnter = event.key === 'Enter' && !event.shiftKey && !event.isComposing;
      if (isEnter || (event.ctrlKey && event.key === 'd')) {
        event.preventDefault();
        (isEnter ? enter : end)();
      }
    };
    const row = element(
      'div',
      'asking',
      field,
      button('Enter', '', enter),
      button('End of input', 'end', end),
    );
    this.progress.textContent = '';
    this.said.append(row);
    return field;
  }

  private player(): HTMLElement | null {
    return this.views.querySelector('.stackbook-player');
  }

  private print(text: Node | string): void {
    if (!this.said.lastElementChild?.matches('.printed')) {
      this.said.append(element('pre', 'printed'));
    }
    const printed = this.said.lastElementChild;
    printed?.append(text);
    requestAnimationFrame(() => printed?.scrollTo(0, printed.scrollHeight));
  }

  private display(view: string, data: Bundle): void {
    if (view === 'progress') {
      this.progress.textContent = data['text/plain'] ?? '';
    } else if (view === 'notes') {
      this.said.append(rendered(data, 'notes'));
      this.mayHaveMore = data['text/plain']?.endsWith('`%more` finds the next.') ?? false;
    } else {
      const shown = this.views.appendChild(rendered(data, 'view'));
      shown.dataset.view = view;
      if (view === 'steps') {
        this.startPlayer();
      }
    }
  }

  private startPlayer(): void {
    const player = this.player();
    const inert = player?.querySelector<HTMLScriptElement>(':scope > script:last-child');
    if (player && inert) {
      if (this.opening !== undefined) {
        player.dataset.step = String(this.opening);
      }
      inert.replaceWith(Object.assign(document.createElement('script'), { text: inert.text }));
    }
  }
}
