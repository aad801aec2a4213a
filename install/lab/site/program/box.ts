/** The box for one program: its bar, its editor, and its result or its steps. */
import type { BrowserKernel } from '../../src/kernel/client';
import { addressOf, fragmentOf, type Link, type Program } from '../../src/link/format';
import { EXAMPLES } from '../../src/vocabulary';
import { updateAddress } from './address';
import STYLE from './box.css';
import MARKUP from './box.html';
import { Cells } from './cells';
import { element } from './dom';
import { Output } from './output';
import type { Runner } from './runner';

const TABS = ['result', 'steps'] as const;
type Tab = (typeof TABS)[number];

/** What the user has given a run, beyond its text. */
type Given = Pick<Program, 'input' | 'more'>;

export class Box {
  private readonly cells: Cells;
  private readonly languages: HTMLSelectElement;
  private tab: Tab = 'result';
  private given: Given = {};
  private wantedStep: number | undefined;
  /** The outputs that belong to the program as it stands. */
  private outputs: Partial<Record<Tab, Output>> = {};
  private running: Output | undefined;
  /** What the user had written in each language, so that the choice of another loses nothing. */
  private readonly drafts = new Map<string, Program>();
  private isRefused = false;

  /** @param link or why it cannot be read; without one, the box has an example */
  constructor(
    private readonly place: HTMLElement,
    private readonly root: URL,
    kernel: BrowserKernel,
    private readonly runner: Runner,
    link: Link | Error | undefined,
  ) {
    document.head.append(element('style', '', STYLE));
    place.innerHTML = MARKUP;
    const { program, step }: Link =
      link instanceof Error
        ? { program: { cell: '' } }
        : (link ?? { program: { cell: EXAMPLES[0]?.cell ?? '' } });
    this.cells = new Cells(this.part('cells'), program, kernel, this);
    this.languages = this.part('languages') as HTMLSelectElement;
    this.connect();
    this.showLanguage();
    this.given = { input: program.input, more: program.more };
    this.wantedStep = step;
    kernel.ready.then(
      () => {
        this.place.classList.add('ready');
      },
      (error: unknown) => {
        this.refuse((error as Error).message);
      },
    );
    if (link instanceof Error) {
      this.tell(link.message);
    } else {
      this.showOwnPage(link ? location.hash.slice(1) : '');
      this.select(step === undefined ? 'result' : 'steps', false);
    }
  }

  edited(): void {
    this.forget({});
    this.tell('');
    this.showLanguage();
    this.changed();
  }

  run(): void {
    this.cells.supplyMagic(this.languages.value);
    this.runWith({});
  }

  private part(name: string): HTMLElement {
    return this.place.querySelector(`[data-part=${name}]`) as HTMLElement;
  }

  private connect(): void {
    // The list has no room for an apposition.
    const choices = EXAMPLES.map(
      ({ name, summary }) => new Option(summary.replace(/,.*,/, ','), name),
    );
    this.languages.append(...choices);
    this.languages.value = '';
    this.languages.onchange = () => {
      if (!this.cells.supplyMagic(this.languages.value)) {
        this.drafts.set(this.cells.language?.name ?? '', this.cells.program);
        const example = EXAMPLES.find(({ name }) => name === this.languages.value);
        this.cells.show(this.drafts.get(this.languages.value) ?? { cell: example?.cell ?? '' });
      }
      this.run();
    };
    const isAlone = this.place.matches('.whole') && window.top === window;
    [this.part('course').hidden, this.part('own-page').hidden] = [!isAlone, isAlone];
    this.part('run').onclick = () => {
      this.run();
    };
    this.part('stop').onclick = () => {
      this.runner.stop();
    };
    this.part('copy').onclick = () => void this.copy();
    for (const tab of TABS) {
      this.part(`to-${tab}`).onclick = () => {
        this.cells.supplyMagic(this.languages.value);
        this.select(tab, true);
        this.changed();
      };
    }
    this.place.addEventListener('stackbook-step', () => {
      this.changed();
    });
  }

  /** The choice outlasts a program that is pasted over the example and its magic. */
  private showLanguage(): void {
    const name = this.cells.lacksMagic ? this.languages.value : this.cells.language?.name;
    this.languages.value = EXAMPLES.find((it) => it.name === name)?.name ?? '';
  }

  private showOwnPage(fragment: string): void {
    this.part('own-page').setAttribute('href', addressOf(this.root, fragment));
  }

  private link(): Link {
    const step =
      this.outputs[this.tab]?.step ?? (this.tab === 'steps' ? (this.wantedStep ?? 0) : undefined);
    return { program: { ...this.cells.program, ...this.given }, step };
  }

  private changed(): void {
    updateAddress(
      () => this.link(),
      (fragment) => {
        this.showOwnPage(fragment);
      },
    );
  }

  /** The outputs in sight grow pale, until a run takes their place. */
  private forget(given: Given): void {
    [this.given, this.outputs, this.wantedStep] = [given, {}, undefined];
    for (const tab of TABS) {
      this.part(tab).classList.add('stale');
      this.part(tab).querySelector('.asking, .more')?.remove();
    }
  }

  private runWith(given: Given, step?: number): void {
    this.forget(given);
    this.wantedStep = step;
    this.select(this.tab, true);
    this.changed();
  }

  /** @param isWish whether the user has asked for it, and so expects the keyboard to follow */
  private select(tab: Tab, isWish: boolean): void {
    this.tab = this.part('box').dataset.tab = tab;
    for (const each of TABS) {
      this.part(each).hidden = each !== tab;
      this.part(`to-${each}`).setAttribute('aria-pressed', String(each === tab));
    }
    if (!this.outputs[tab] && !this.isRefused) {
      void this.fill(tab, isWish);
    }
  }

  private async fill(tab: Tab, isWish: boolean): Promise<void> {
    const { outputs, given } = this;
    const output = (outputs[tab] = this.running = new Output(this.wantedStep));
    const show = () => {
      if (this.running === output && !this.isRefused && !output.node.isConnected) {
        this.part(tab).replaceChildren(output.node);
        this.part(tab).classList.toggle('stale', outputs !== this.outputs);
      }
    };
    this.showBusy(true);
    const program = { ...this.cells.program, ...given };
    const ending = await this.runner.run(
      program,
      tab === 'steps' ? tab : undefined,
      (type, content) => {
        // A run that is repeated stays out of sight until it has caught up.
        if (
          given.input?.length
            ? content.isLast === true || type.endsWith('display_data')
            : type !== 'execute_input'
        ) {
          show();
        }
        output.add(type, content);
      },
    );
    if (ending.status === 'stopped' && outputs[tab] === output) {
      outputs[tab] = undefined;
    }
    if (this.running !== output) {
      return;
    }
    show();
    this.showBusy(false);
    this.cells.underline(ending);
    if (ending.status === 'stopped') {
      output.stopped();
    } else if (outputs !== this.outputs) {
      return;
    } else if (ending.status === 'asks') {
      const field = output.ask((lines) => {
        this.runWith({ ...given, input: [...(given.input ?? []), ...lines] }, this.wantedStep);
      });
      if (isWish) {
        field.focus();
      }
    } else if (output.mayHaveMore) {
      output.offer('Next solution', () => {
        this.runWith({ ...given, more: (given.more ?? 0) + 1 });
      });
    }
  }

  private showBusy(isBusy: boolean): void {
    this.part('outputs').setAttribute('aria-busy', String(isBusy));
    this.part('stop').toggleAttribute('disabled', !isBusy);
  }

  private refuse(reason: string): void {
    this.isRefused = true;
    this.tell(reason);
    this.part('outputs').hidden = true;
    this.select('result', false);
    for (const name of ['run', 'to-steps']) {
      this.part(name).setAttribute('disabled', '');
    }
  }

  private tell(...words: (Node | string)[]): void {
    if (!this.isRefused || words[0] !== '') {
      this.part('notice').replaceChildren(...words.filter(Boolean));
    }
  }

  private async copy(): Promise<void> {
    let address: string;
    try {
      address = addressOf(this.root, await fragmentOf(this.link()));
    } catch (error) {
      this.tell((error as Error).message);
      return;
    }
    try {
      await navigator.clipboard.writeText(address);
      this.part('copy').textContent = 'Copied ✓';
      setTimeout(() => (this.part('copy').textContent = 'Copy link'), 2000);
    } catch {
      // A frame, or a page without https, may not write to the clipboard.
      const field = Object.assign(element('input', ''), { value: address, readOnly: true });
      this.tell(element('label', '', 'Copy this link:', field));
      field.select();
      field.focus();
    }
  }
}
