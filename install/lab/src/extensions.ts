/** Colours the words that a notebook's `%%extend` cells add to a language or a machine. */
import { highlightingFor } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { Decoration, MatchDecorator, ViewPlugin, type ViewUpdate } from '@codemirror/view';
import { tags } from '@lezer/highlight';

/** The parts of a pattern, such as `e1` and `en`, and those of a function in C. */
const HOLE = /^(?:[esxyqtXYZ](?:bar)?_?(?:\d*|[g-nr])|[acfghp]\d*|specs|ss|V_?defs|_)$/;
const MNEMONIC = /^\s*instruction\s+(\w+)/gm;
const PATTERN = /^\s*code\w*\s*\((.*?)\)\s*(?:ρ|rho)?\s*(?:sd)?\s*=/gm;

/** What the cells so far have defined, and what their `%default` puts to use. */
export class NewWords {
  private readonly byExtension = new Map<string, string[]>();
  private standing: string[] = [];

  /** Takes in the next cell, and gives the words that hold in it. */
  read(text: string): string[] {
    const name = /^\s*%%extend\s+\S+\s+(\S+)/m.exec(text)?.[1];
    if (name !== undefined) {
      const phrases = [...text.matchAll(MNEMONIC), ...text.matchAll(PATTERN)];
      const words = phrases.flatMap((found) => found[1]?.match(/[a-z_]\w*/gi) ?? []);
      this.byExtension.set(
        name,
        words.filter((word) => !HOLE.test(word)),
      );
    }
    const line = /^\s*%(?:default|reset)\b.*/m.exec(text)?.[0];
    this.standing = line === undefined ? this.standing : chosenBy(line);
    const own = name === undefined ? chosenBy(/^\s*%%.*/m.exec(text)?.[0] ?? '') : [name];
    return (own.length > 0 ? own : this.standing).flatMap((it) => this.byExtension.get(it) ?? []);
  }
}

function chosenBy(magic: string): string[] {
  return [...magic.matchAll(/--with[ =]([\w,-]+)/g)].flatMap((found) => found[1]?.split(',') ?? []);
}

export function asKeywords(words: readonly string[]): Extension {
  const decorator = new MatchDecorator({
    regexp: new RegExp(`(?<!^\\s*%.*|//.*)\\b(?:${words.join('|')})\\b`, 'g'),
    decoration: (_, view) =>
      Decoration.mark({ class: highlightingFor(view.state, [tags.keyword]) ?? '' }),
  });
  const plugin = ViewPlugin.define(
    (view) => ({
      marks: decorator.createDeco(view),
      update(update: ViewUpdate) {
        this.marks = decorator.updateDeco(update, this.marks);
      },
    }),
    { decorations: (it) => it.marks },
  );
  return words.length > 0 ? plugin : [];
}
