/** Splits the languages other than C into tokens. Their words come from the kernel. */
import { StreamLanguage, type StringStream } from '@codemirror/language';
import { tags } from '@lezer/highlight';

import type { BlockComment, Notation } from './vocabulary';

interface State {
  comment: BlockComment | undefined;
  depth: number;
  /** Whether the next word is a parameter, as behind `\` or `fn`. */
  binding: boolean;
}

interface Words {
  keywords: Set<string>;
  builtins: Set<string>;
}

type Scanner = (stream: StringStream, words: Words, state: State) => string | null;

const TAGS = {
  keyword: tags.keyword,
  number: tags.number,
  text: tags.string,
  comment: tags.comment,
  operator: tags.operator,
  bracket: tags.bracket,
  sign: tags.punctuation,
  defined: tags.definition(tags.variableName),
  known: tags.standard(tags.variableName),
  logical: tags.special(tags.variableName),
  label: tags.labelName,
  directive: tags.meta,
};

const QUOTED = /^(["'`])(\\.|\1\1|(?!\1).)*\1?/;
const BRACKET = /^[()[\]{}]/;

function other(stream: StringStream): string | null {
  if (stream.match(BRACKET)) {
    return 'bracket';
  }
  return /[,;.]/.test(stream.next() ?? '') ? 'sign' : 'operator';
}

/** PuF and lambda terms. */
const functional: Scanner = (stream, words, state) => {
  if (stream.match(/^[\\λ]/)) {
    state.binding = true;
    return 'keyword';
  } else if (stream.match(/^#include\b.*/)) {
    return 'directive';
  } else if (stream.match(/^[0-9][0-9_]*/)) {
    return 'number';
  } else if (!stream.match(/^[\p{L}_](?:(?!λ)[\p{L}\p{N}_'])*/u)) {
    state.binding &&= stream.peek() === ',';
    return other(stream);
  } else if (words.keywords.has(stream.current())) {
    state.binding = /^(fn|fun)$/.test(stream.current());
    return 'keyword';
  }
  const beginsDefinition =
    /(^|\b(let|letrec|rec|and|def))\s*$/.test(stream.string.slice(0, stream.start)) &&
    stream.match(/^[^=?]*?[^=<>!/]=(?![=>])/, false);
  const known = words.builtins.has(stream.current()) ? 'known' : null;
  return state.binding || beginsDefinition ? 'defined' : known;
};

const logic: Scanner = (stream, words) => {
  if (stream.match(/^(0'(\\.|''|.)|0x[0-9a-f]+|[0-9]+(\.[0-9]+)?(e[-+]?[0-9]+)?)/i)) {
    return 'number';
  } else if (stream.match(QUOTED)) {
    return 'text';
  } else if (stream.match(/^[\p{Lu}_][\p{L}\p{N}_']*/u)) {
    return 'logical';
  } else if (stream.match(/^(:-|\?-|<-|-->|←|!)/)) {
    return 'keyword';
  } else if (!stream.match(/^\p{L}[\p{L}\p{N}_]*/u)) {
    return other(stream);
  } else if (words.keywords.has(stream.current())) {
    return 'keyword';
  }
  return stream.start === 0 ? 'defined' : words.builtins.has(stream.current()) ? 'known' : null;
};

const machineCode: Scanner = (stream, words) => {
  if (stream.match(QUOTED)) {
    return 'text';
  } else if (!stream.match(/^((?!\/\/)[^\s,;:])+/)) {
    stream.next();
    return 'sign';
  } else if (stream.match(/^\s*:/, false)) {
    return 'defined';
  } else if (/^[-+]?[0-9]+(\.[0-9]+)?$/.test(stream.current())) {
    return 'number';
  }
  const isMnemonic = /^[-+\s0-9]*$/.test(stream.string.slice(0, stream.start).replace(/.*:/, ''));
  return !isMnemonic
    ? 'label'
    : words.keywords.has(stream.current().toLowerCase())
      ? 'keyword'
      : null;
};

/** In the WiM's `putatom #` and `call #=/2`, the sign begins no comment. */
function isSignAsName(stream: StringStream): boolean {
  const isAtom = stream.string.slice(0, stream.pos).endsWith('atom ');
  return Boolean(stream.match(isAtom ? /^[#%-]/ : /^[#-][^\s\w]*\/\d/, false));
}

const SCANNERS: Record<string, Scanner> = { LOGIC: logic, MACHINE_CODE: machineCode };

function insideComment(stream: StringStream, comment: BlockComment, state: State): void {
  while (state.depth > 0 && !stream.eol()) {
    if (stream.match(comment.close)) {
      state.depth--;
    } else if (comment.nests && stream.match(comment.open)) {
      state.depth++;
    } else {
      stream.next();
    }
  }
  state.comment = state.depth > 0 ? comment : undefined;
}

export function streamLanguage(name: string, notation: Notation): StreamLanguage<State> {
  const scan = SCANNERS[notation.family] ?? functional;
  const words = {
    keywords: new Set(notation.keywords.flatMap((word) => [word, word.toLowerCase()])),
    builtins: new Set(notation.builtins),
  };
  return StreamLanguage.define<State>({
    name,
    tokenTable: TAGS,
    startState: () => ({ comment: undefined, depth: 0, binding: false }),
    token(stream, state) {
      if (!state.comment) {
        if (stream.eatSpace()) {
          return null;
        } else if (scan === machineCode && isSignAsName(stream)) {
          return scan(stream, words, state);
        } else if (notation.lineComments.some((sign) => stream.match(sign))) {
          stream.skipToEnd();
          return 'comment';
        }
        state.comment = notation.blockComments.find((comment) => stream.match(comment.open));
        state.depth = 1;
      }
      if (!state.comment) {
        return scan(stream, words, state);
      }
      insideComment(stream, state.comment, state);
      return 'comment';
    },
  });
}
