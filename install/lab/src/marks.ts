/** Underlines the places of errors and notes, and shows their texts on hover. */
import { type Extension, StateField, type Text } from '@codemirror/state';
import { Decoration, EditorView, hoverTooltip, tooltips } from '@codemirror/view';

/** As the kernel sends it with its reply: a position is a line from 1 and a column from 0. */
export interface Mark {
  severity: 'error' | 'note';
  text: string;
  start: [number, number];
  end: [number, number];
  /** The text of the cell, if that is not the one that ran. */
  cell?: string;
}

const THEME = EditorView.baseTheme({
  '.stackbook-error': { textDecoration: 'underline wavy var(--jp-error-color1)' },
  '.stackbook-note': { textDecoration: 'underline wavy var(--jp-warn-color1)' },
  '.stackbook-error, .stackbook-note': {
    textDecorationSkipInk: 'none',
    textUnderlineOffset: '3px',
  },
  '.cm-tooltip .stackbook-hover': {
    maxWidth: '46em',
    padding: '4px 8px',
    whiteSpace: 'pre-wrap',
    font: 'var(--jp-ui-font-size1) var(--jp-ui-font-family)',
    color: 'var(--jp-ui-font-color1)',
    background: 'var(--jp-layout-color2)',
  },
});

function offset(doc: Text, [number, column]: [number, number]): number {
  const line = doc.line(Math.min(number, doc.lines));
  return Math.min(line.from + column, line.to);
}

function hover(texts: string[]): HTMLElement {
  const element = document.createElement('div');
  element.className = 'stackbook-hover';
  texts
    .join('\n')
    .split(/`([^`\n]+)`/)
    .forEach((piece, i) => {
      element.appendChild(document.createElement(i % 2 ? 'code' : 'span')).textContent = piece;
    });
  return element;
}

export function underlines(marks: readonly Mark[]): Extension {
  const field = StateField.define({
    create: ({ doc }) =>
      marks
        .map((mark) => ({ ...mark, from: offset(doc, mark.start), to: offset(doc, mark.end) }))
        .filter(({ from, to }) => from < to),
    update: (places, transaction) => (transaction.docChanged ? [] : places),
  });
  return [
    THEME,
    field,
    EditorView.decorations.from(field, (places) =>
      Decoration.set(
        places.map(({ severity, from, to }) =>
          Decoration.mark({ class: `stackbook-${severity}` }).range(from, to),
        ),
        true,
      ),
    ),
    // A cell would clip what reaches beyond it.
    tooltips({ parent: document.body }),
    hoverTooltip((view, position) => {
      const here = view.state
        .field(field)
        .filter(({ from, to }) => from <= position && position <= to);
      const create = () => ({ dom: hover(here.map(({ text }) => text)) });
      return here[0] ? { pos: here[0].from, end: here[0].to, create } : null;
    }),
  ];
}
