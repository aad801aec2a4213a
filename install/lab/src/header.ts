/** Reads the magics at the top of a cell, as the kernel does. */
import { type CellLanguage, LINE_MAGICS, languageNamed } from './vocabulary';

const MAGIC = /^(\s*)(%%?)(\p{L}[\p{L}\p{N}_+#]*)[^\S\n]*(\S*)/u;
const COMMENT = /^\s*(\/\*[^]*?\*\/|\(\*[^]*?\*\)|(\/\/|--|;|%|#(?!\s*(include|define|if))).*)/;

export interface Piece {
  kind: 'magic' | 'comment';
  from: number;
  to: number;
}

export interface Header {
  /** The magics, and the comments above them. */
  pieces: Piece[];
  /** Where the program begins. */
  body: number;
  language: CellLanguage | undefined;
  isCheck: boolean;
  /** The language of later cells that have no magic. */
  nextDefault: CellLanguage | undefined;
}

/** @param inherited the language that a `%default` above this cell has set */
export function readHeader(text: string, inherited: CellLanguage | undefined): Header {
  const pieces: Piece[] = [];
  let header: Header = {
    pieces: [],
    body: 0,
    language: inherited,
    isCheck: false,
    nextDefault: inherited,
  };
  for (let at = 0; ;) {
    const rest = text.slice(at);
    const [, blanks = '', signs, written = '', argument] = MAGIC.exec(rest) ?? [];
    const name = written.toLowerCase();
    if (signs !== '%%' && !LINE_MAGICS.includes(name)) {
      const comment = COMMENT.exec(rest)?.[0];
      if (comment === undefined) {
        return header;
      }
      pieces.push({ kind: 'comment', from: at, to: (at += comment.length) });
      continue;
    }
    const from = at + blanks.length;
    at = text.includes('\n', from) ? text.indexOf('\n', from) : text.length;
    pieces.push({ kind: 'magic', from, to: at });
    header = { ...header, pieces: [...pieces], body: at };
    if (signs === '%%') {
      const isCheck = name === 'check';
      return { ...header, isCheck, language: languageNamed(isCheck ? argument : name) };
    } else if (name === 'default' || name === 'reset') {
      header.language = header.nextDefault = languageNamed(argument);
    }
  }
}
