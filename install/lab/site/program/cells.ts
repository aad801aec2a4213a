/** The program's editor, and above it, folded, the earlier cells and the files that it needs. */
import { readHeader } from '../../src/header';
import type { BrowserKernel } from '../../src/kernel/client';
import type { Program } from '../../src/link/format';
import type { CellLanguage } from '../../src/vocabulary';
import { element } from './dom';
import { Editor, type Listener } from './editor';
import type { Ending } from './runner';

function counted(count: number, noun: string): string[] {
  return count === 0 ? [] : [`${String(count)} ${noun}${count === 1 ? '' : 's'}`];
}

function textOf(base64: string): string {
  return new TextDecoder().decode(Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)));
}

export class Cells {
  private readonly fold = element('details', 'earlier');
  private readonly main: Editor;
  private earlier: { title: HTMLElement; editor: Editor }[] = [];
  private files: Program['files'];
  private inherited: CellLanguage | undefined;

  constructor(
    parent: Element,
    program: Program,
    private readonly kernel: BrowserKernel,
    private readonly listener: Listener,
  ) {
    parent.append(this.fold);
    this.main = new Editor(parent, program.cell, kernel, listener);
    this.showNeeds(program);
  }

  get program(): Program {
    const earlier = this.earlier.map(({ editor }) => editor.text);
    const { files } = this;
    return {
      cell: this.main.text,
      ...(earlier.length > 0 && { earlier }),
      ...(files && { files }),
    };
  }

  get language(): CellLanguage | undefined {
    return readHeader(this.main.text, this.inherited).language;
  }

  /** Whether the cell has neither a language nor what may be meant as a magic. */
  get lacksMagic(): boolean {
    return !this.language && !/^\s*%%?\p{L}/mu.test(this.main.text);
  }

  /** Gives a program without a magic that of a language, and tells whether it was one. */
  supplyMagic(name: string): boolean {
    const isNeeded = name !== '' && this.lacksMagic && this.main.text.trim() !== '';
    if (isNeeded) {
      this.main.prepend(`%%${name}\n`);
    }
    return isNeeded;
  }

  show(program: Program): void {
    this.showNeeds(program);
    this.main.text = program.cell;
  }

  underline({ marks, counts, status }: Ending): void {
    this.main.underline(marks);
    for (const [index, { title, editor }] of this.earlier.entries()) {
      const count = counts[index];
      title.textContent = typeof count === 'number' ? `In [${String(count)}]` : '';
      editor.underline(marks);
      this.fold.open ||= status === 'error' && marks.some(({ cell }) => cell === editor.text);
    }
  }

  private showNeeds({ earlier = [], files }: Program): void {
    const named = Object.entries(files ?? {});
    const needs = [...counted(earlier.length, 'earlier cell'), ...counted(named.length, 'file')];
    [this.files, this.inherited] = [files, undefined];
    this.fold.replaceChildren(element('summary', '', `With ${needs.join(' and ')}`));
    this.fold.hidden = needs.length === 0;
    this.earlier = earlier.map((text) => {
      const title = this.fold.appendChild(element('h3', ''));
      const editor = new Editor(this.fold, text, this.kernel, this.listener);
      editor.colour(this.inherited);
      this.inherited = readHeader(text, this.inherited).nextDefault;
      return { title, editor };
    });
    for (const [name, content] of named) {
      this.fold.append(element('h3', '', name), element('pre', '', textOf(content)));
    }
    this.main.colour(this.inherited);
  }
}
