/** The editor of a cell, with the colours, indentation and underlines that it has in JupyterLab. */
import {
  acceptCompletion,
  autocompletion,
  type CompletionSource,
  startCompletion,
} from '@codemirror/autocomplete';
import {
  defaultKeymap,
  history,
  historyKeymap,
  indentLess,
  indentMore,
} from '@codemirror/commands';
import { cpp } from '@codemirror/lang-cpp';
import {
  bracketMatching,
  HighlightStyle,
  indentOnInput,
  syntaxHighlighting,
} from '@codemirror/language';
import { Compartment } from '@codemirror/state';
import {
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
} from '@codemirror/view';
import { tags } from '@lezer/highlight';

import { cellSupport } from '../../src/cell';
import type { BrowserKernel } from '../../src/kernel/client';
import { type Mark, underlines } from '../../src/marks';
import { streamLanguage } from '../../src/tokens';
import { type CellLanguage, LANGUAGES } from '../../src/vocabulary';

const COLOURS = HighlightStyle.define([
  { tag: tags.meta, color: 'var(--purple)', fontWeight: '600' },
  {
    tag: [tags.attributeName, tags.special(tags.variableName), tags.labelName],
    color: 'var(--purple)',
  },
  { tag: [tags.keyword, tags.typeName], color: 'var(--green)', fontWeight: '600' },
  {
    tag: [tags.definition(tags.variableName), tags.standard(tags.variableName)],
    color: 'var(--blue)',
  },
  { tag: [tags.string, tags.character], color: 'var(--red)' },
  { tag: tags.number, color: 'var(--amber)' },
  { tag: tags.comment, color: 'var(--muted)', fontStyle: 'italic' },
]);

const PARSERS = new Map(
  LANGUAGES.map((language) => {
    const { name, notation } = language;
    const { parser } = notation.family === 'C' ? cpp().language : streamLanguage(name, notation);
    return [language, parser];
  }),
);

/** The kernel counts code points, and the editor UTF-16 units. */
function completions(kernel: BrowserKernel): CompletionSource {
  return async ({ state, pos }) => {
    const code = state.doc.toString();
    const before = Array.from(code.slice(0, pos));
    const request = { code, cursor_pos: before.length };
    const { matches = [], cursor_start = 0 } = (await kernel.request('complete_request', request))
      .content as { matches?: string[]; cursor_start?: number };
    const from = before.slice(0, cursor_start).join('').length;
    return { from, options: matches.map((label) => ({ label })), validFor: /^[\w%-]*$/ };
  };
}

/** As in JupyterLab, Tab completes a word, and indents where there is none. */
function tab(view: EditorView): boolean {
  const { head, empty } = view.state.selection.main;
  const isBehindWord = empty && /\S/.test(view.state.sliceDoc(Math.max(0, head - 1), head));
  return acceptCompletion(view) || (isBehindWord ? startCompletion : indentMore)(view);
}

export interface Listener {
  edited(): void;
  run(): void;
}

export class Editor {
  private readonly view: EditorView;
  private readonly marks = new Compartment();
  private readonly language = new Compartment();

  constructor(parent: Element, text: string, kernel: BrowserKernel, listener: Listener) {
    const run = () => {
      listener.run();
      return true;
    };
    const keys = [
      { key: 'Shift-Enter', run },
      { key: 'Mod-Enter', run },
      { key: 'Tab', run: tab, shift: indentLess },
    ];
    const extensions = [
      keymap.of([...keys, ...defaultKeymap, ...historyKeymap]),
      this.language.of([]),
      this.marks.of([]),
      syntaxHighlighting(COLOURS),
      autocompletion({ override: [completions(kernel)], activateOnTyping: false, icons: false }),
      [lineNumbers(), history(), bracketMatching(), indentOnInput(), highlightSpecialChars()],
      placeholder('Choose a language above, or begin with its magic, such as %%c'),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Program. Escape and Tab leave it.' }),
      EditorView.updateListener.of(({ docChanged }) => {
        if (docChanged) {
          listener.edited();
        }
      }),
    ];
    this.view = new EditorView({ parent, doc: text, extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Undo brings the old text back. */
  set text(insert: string) {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert } });
  }

  /** The cursor stays where it is in the text. */
  prepend(insert: string): void {
    const changes = this.view.state.changes({ from: 0, insert });
    this.view.dispatch({ changes, selection: this.view.state.selection.map(changes, 1) });
  }

  /** @param inherited the language that a `%default` in an earlier cell has set */
  colour(inherited: CellLanguage | undefined): void {
    const support = cellSupport((language) => PARSERS.get(language), inherited);
    this.view.dispatch({ effects: this.language.reconfigure(support) });
  }

  underline(marks: readonly Mark[]): void {
    const own = marks.filter(({ cell }) => cell === this.text);
    this.view.dispatch({ effects: this.marks.reconfigure(own.length > 0 ? underlines(own) : []) });
  }
}
