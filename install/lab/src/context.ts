/** What a cell's editor must know beyond its own text, and how that gets there. */
import { Compartment, type Extension, Prec } from '@codemirror/state';
import { ViewPlugin } from '@codemirror/view';
import type { CodeEditor } from '@jupyterlab/codeeditor';
import { Signal } from '@lumino/signaling';

import { asKeywords } from './extensions';
import { CELL_TYPE, type Languages } from './languages';
import { type Mark, underlines } from './marks';
import type { CellLanguage } from './vocabulary';

/** It belongs to the cell's model, since editors come and go as the notebook is scrolled. */
export class CellContext {
  private static readonly all = new WeakMap<CodeEditor.IModel, CellContext>();

  readonly changed = new Signal<this, void>(this);
  inherited: CellLanguage | undefined;
  newWords: string[] = [];
  marks: Extension = [];

  static of(model: CodeEditor.IModel): CellContext {
    const context = CellContext.all.get(model) ?? new CellContext(model);
    CellContext.all.set(model, context);
    return context;
  }

  private constructor(model: CodeEditor.IModel) {
    model.mimeTypeChanged.connect(() => {
      this.changed.emit();
    });
    model.sharedModel.changed.connect((_, change) => {
      if (change.sourceChange) {
        this.marks = [];
      }
    });
  }

  inherit(language: CellLanguage | undefined, newWords: string[]): void {
    if (language !== this.inherited || newWords.join() !== this.newWords.join()) {
      this.inherited = language;
      this.newWords = newWords;
      this.changed.emit();
    }
  }

  mark(marks: readonly Mark[]): void {
    this.marks = marks.length > 0 ? underlines(marks) : [];
    this.changed.emit();
  }
}

/** Keeps an editor in step with the context of its cell. */
export function following(model: CodeEditor.IModel, languages: Languages): Extension {
  const context = CellContext.of(model);
  const slot = new Compartment();
  const plugin = ViewPlugin.define((view) => {
    const inherited = () => (model.mimeType === CELL_TYPE ? context.inherited : undefined);
    const refresh = async () => {
      const wanted = inherited();
      const language = await (wanted ? languages.cell(wanted) : Promise.resolve([]));
      if (wanted === inherited()) {
        const parts = [Prec.highest([asKeywords(context.newWords), language]), context.marks];
        view.dispatch({ effects: slot.reconfigure(parts) });
      }
    };
    const listener = () => {
      if (model.mimeType === CELL_TYPE || context.inherited) {
        void refresh();
      }
    };
    context.changed.connect(listener);
    listener();
    return { destroy: () => context.changed.disconnect(listener) };
  });
  return [slot.of([]), plugin];
}
