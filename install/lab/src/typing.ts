/** The comment sign and the indentation of a language. */
import { type IndentContext, indentService } from '@codemirror/language';
import { EditorState, type Extension, Prec } from '@codemirror/state';

import { indentationOfC } from './braces';
import type { Notation } from './vocabulary';

/** The notation at a position of the document, if it has one. */
export type NotationAt = (state: EditorState, position: number) => Notation | undefined;

/** For each family, the ends of a line behind which the next is indented, or is not. */
const ENDINGS: Record<string, { opens: RegExp; closes: RegExp }> = {
  FUNCTIONAL: {
    opens: /([=([{.⇒→]|[=-]>|\b(then|else|of|with|let|letrec))$/,
    closes: /^(?!.*(->|→)).*;$/,
  },
  LOGIC: { opens: /(:-|<-|←|-->|[([{])$|^\S.*,$/, closes: /\.$/ },
};

function indentation(context: IndentContext, position: number, notation: Notation): number {
  const above = context.lineAt(
    Math.max(0, context.lineAt(position).from - (context.simulatedBreak === position ? 0 : 1)),
    -1,
  );
  const code = notation.lineComments
    .reduce((text, sign) => text.split(sign)[0] ?? '', above.text)
    .trimEnd();
  const column = context.countColumn(above.text, above.text.search(/\S|$/));
  const endings = ENDINGS[notation.family];
  if (!endings) {
    // An instruction stands below the one before it, and not below that one's label.
    return (
      context.countColumn(
        above.text,
        /^\s*([^\s:;/]+(\/\d+)?:\s*(?=\S))*/.exec(code)?.[0].length ?? 0,
      ) || column
    );
  } else if (endings.closes.test(code)) {
    // In PuF, `;` may also end one binding of several.
    return notation.family === 'LOGIC' ? 0 : column;
  }
  return column + (endings.opens.test(code) ? context.unit : 0);
}

export function typing(notationAt: NotationAt): Extension {
  return Prec.highest([
    EditorState.languageData.of((state, position) => {
      const notation = notationAt(state, position);
      const commentTokens = { line: notation?.lineComments[0], block: notation?.blockComments[0] };
      return notation ? [{ commentTokens }] : [];
    }),
    indentService.of((context, position) => {
      const notation = notationAt(context.state, position);
      if (notation?.family === 'C') {
        const before = context.state.sliceDoc(0, position);
        const columnAt = (offset: number) => context.lineIndent(offset, -1);
        return indentationOfC(before, context.textAfterPos(position), context.unit, columnAt);
      }
      return notation && indentation(context, position, notation);
    }),
  ]);
}
