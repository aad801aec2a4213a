/** The language of a cell: its magics, and below them a program in the language that they name. */
import {
  defineLanguageFacet,
  Language,
  LanguageSupport,
  languageDataProp,
} from '@codemirror/language';
import type { EditorState } from '@codemirror/state';
import {
  type Input,
  NodeSet,
  NodeType,
  Parser,
  type PartialParse,
  parseMixed,
  Tree,
  type TreeFragment,
} from '@lezer/common';
import { styleTags, tags } from '@lezer/highlight';

import { type Header, readHeader } from './header';
import { typing } from './typing';
import { type CellLanguage, languageNamed, type Notation } from './vocabulary';

export type ParserOf = (language: CellLanguage) => Parser | undefined;

const NAMES = ['Cell', 'Magic', 'Option', 'Argument', 'Comment', 'Arrow', 'Program'] as const;
type Node = [name: (typeof NAMES)[number], from: number, to: number];

const DATA = defineLanguageFacet();
const NODES = new NodeSet(
  NAMES.map((name, id) => NodeType.define({ id, name, top: id === 0 })),
).extend(
  languageDataProp.add({ Cell: DATA }),
  styleTags({
    Magic: tags.meta,
    Option: tags.attributeName,
    Argument: tags.string,
    Comment: tags.comment,
    Arrow: tags.keyword,
  }),
);

/** In a check, this line ends the definitions. */
const RULE = /^[ \t]*-{3,}[ \t]*$/m;

function magicNodes(line: string, from: number): Node[] {
  return [...line.matchAll(/(?:"(?:\\.|[^"])*"?|\S)+/g)].map((word, i) => [
    i === 0 ? 'Magic' : word[0].startsWith('-') ? 'Option' : 'Argument',
    from + word.index,
    from + word.index + word[0].length,
  ]);
}

function checkNodes(text: string, body: number): Node[] {
  const rule = RULE.exec(text.slice(body));
  let from = rule ? body + rule.index + rule[0].length : body;
  const nodes: Node[] = rule
    ? [
        ['Program', body, body + rule.index],
        ['Arrow', body + rule.index, from],
      ]
    : [];
  for (const line of text.slice(from).split('\n')) {
    const to = from + line.length;
    const arrow = from + line.lastIndexOf('==>');
    if (/^\s*(\/\/|%|#+( (?!.*==>)|$))/.test(line)) {
      nodes.push(['Comment', from, to]);
    } else if (arrow < from) {
      nodes.push(['Program', from, to]);
    } else {
      nodes.push(['Program', from, arrow], ['Arrow', arrow, arrow + 3], ['Program', arrow + 3, to]);
    }
    from = to + 1;
  }
  return nodes;
}

function outline(text: string, header: Header): Tree {
  const nodes = header.pieces.flatMap(({ kind, from, to }): Node[] =>
    kind === 'magic' ? magicNodes(text.slice(from, to), from) : [['Comment', from, to]],
  );
  const body: Node[] = header.isCheck
    ? checkNodes(text, header.body)
    : [['Program', header.body, text.length]];
  const buffer = [...nodes, ...body]
    .filter(([, from, to]) => from < to)
    .flatMap(([name, from, to]) => [NAMES.indexOf(name), from, to, 4]);
  return Tree.build({ buffer, nodeSet: NODES, topID: 0, length: text.length, maxBufferLength: 0 });
}

class CellParser extends Parser {
  constructor(
    private readonly parserOf: ParserOf,
    private readonly inherited: CellLanguage | undefined,
  ) {
    super();
  }

  createParse(
    input: Input,
    fragments: readonly TreeFragment[],
    ranges: readonly { from: number; to: number }[],
  ): PartialParse {
    const start = ranges[0]?.from ?? 0;
    const end = ranges.at(-1)?.to ?? 0;
    const text = input.read(start, end);
    const header = readHeader(text, this.inherited);
    const parser = header.language && this.parserOf(header.language);
    const whole: PartialParse = {
      advance: () => outline(text, header),
      parsedPos: end,
      stoppedAt: null,
      stopAt: () => undefined,
    };
    // Within another document, such as Markdown, the programs are parsed here and not mounted later.
    const mixed = parseMixed((node) => (parser && node.name === 'Program' ? { parser } : null));
    return start === 0
      ? mixed(whole, input, fragments, ranges)
      : { ...whole, advance: () => this.parse(text) };
  }
}

function notationAt(
  state: EditorState,
  position: number,
  inherited: CellLanguage | undefined,
): Notation | undefined {
  const text = state.doc.toString();
  const header = readHeader(text, inherited);
  // A cell that was commented out as a whole must be able to come back.
  const commented = /^\s*(?:\/\/|%) %%(\w+)/.exec(text)?.[1];
  if (commented === 'check' || (header.isCheck && !RULE.test(text.slice(position)))) {
    return { family: '', keywords: [], builtins: [], lineComments: ['//'], blockComments: [] };
  }
  return (header.body === 0 ? (languageNamed(commented) ?? inherited) : header.language)?.notation;
}

/** @param inherited the language that a `%default` above the cell has set */
export function cellSupport(parserOf: ParserOf, inherited?: CellLanguage): LanguageSupport {
  return new LanguageSupport(
    new Language(DATA, new CellParser(parserOf, inherited), [], 'stackbook'),
    typing((state, position) => notationAt(state, position, inherited)),
  );
}
