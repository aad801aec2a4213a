/** The indentation of C. It goes by brackets alone, so it holds in text that is not complete yet. */

/** Comments, literals and directives are passed over as a whole. */
const TOKEN =
  /\/\/.*|\/\*[^]*?(?:\*\/|$(?![^]))|^[ \t]*#.*|^%.*|(["'])(?:\\.|(?!\1).)*\1?|\w+|\S/gm;
const IGNORED = /^(\/[/*]|\s*#|%%|%[a-z])/;
const CASE = /^\s*(case|default)\b/;

/** The text within a pair of brackets. Its numbers are indentations. */
interface Level {
  /** That of the closing bracket. */
  outer: number;
  /** That of the statement which is being written, or else of the next one. */
  statement: number;
  /** That of the statement's latest line. */
  line: number;
  /** That of the latest `case`. */
  label?: number;
  /** The statement's tokens so far. */
  tokens: string[];
}

function level(outer: number, unit: number): Level {
  return { outer, statement: outer + unit, line: outer + unit, tokens: [] };
}

function innermost(before: string, unit: number, columnAt: (offset: number) => number): Level {
  const around: Level[] = [];
  let here = level(-unit, unit);
  let end = 0;
  for (const { 0: token, index } of before.matchAll(TOKEN)) {
    if (IGNORED.test(token)) {
      continue;
    } else if (/^[)\]}]$/.test(token)) {
      here = around.pop() ?? here;
    } else if (here.tokens.length === 0) {
      here.statement = here.line = columnAt(index);
    } else if (before.slice(end, index).includes('\n')) {
      here.line = columnAt(index);
    }
    end = index + token.length;
    here.tokens.push(token);
    if (/^[([{]$/.test(token)) {
      around.push(here);
      here = level(here.line, unit);
    } else if (token === ':' && CASE.test(here.tokens[0] ?? '')) {
      here.label = here.statement;
      here.statement += unit;
      here.tokens = [];
    } else if (token === ';' || token === '}') {
      here.tokens = [];
    }
  }
  return here;
}

/**
 * @param after the rest of the line
 * @param columnAt the indentation of the line that holds an offset
 */
export function indentationOfC(
  before: string,
  after: string,
  unit: number,
  columnAt: (offset: number) => number,
): number {
  const { outer, statement, line, label, tokens } = innermost(before, unit, columnAt);
  const last = tokens.at(-1);
  if (/^\s*[)\]}]/.test(after)) {
    return Math.max(0, outer);
  } else if (last === undefined) {
    return CASE.test(after) ? (label ?? statement) : statement;
  } else if (last === ',' || /^\s*\{/.test(after)) {
    return line;
  }
  return (/^(\)|else|do)$/.test(last) ? line : statement) + unit;
}
