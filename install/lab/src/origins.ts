/**
 * Where the text of each cell that has run stands. The kernel files definitions under the id of the
 * cell that ran, but merging gives the text a new id, and splitting spreads it over several.
 */

/** Texts by the ids of their cells. */
export type Texts = Map<string, string>;

interface Part {
  holder: string;
  text: string;
}

/** What has become of a part, when cells have just been inserted. */
function followed(part: Part, inserted: Texts, present: Texts): Part[] {
  const cells = [...inserted].map(([holder, text]) => ({ holder, text }));
  const rest = present.get(part.holder);
  if (rest === undefined) {
    const merged = cells.find(({ text }) => `\n${text}\n`.includes(`\n${part.text}\n`));
    return [{ ...part, holder: merged?.holder ?? part.holder }];
  }
  const pieces = cells.filter(({ text }) => part.text.includes(text) && !rest.includes(text));
  return pieces.length > 0 ? [...pieces, { ...part, text: rest }] : [part];
}

export class Origins {
  /** By the id of the cell that ran. */
  private readonly parts = new Map<string, Part[]>();
  private readonly replaced = new Set<string>();

  follow(inserted: Texts, present: Texts): void {
    for (const [id, parts] of this.parts) {
      this.parts.set(
        id,
        parts.flatMap((part) => followed(part, inserted, present)),
      );
    }
  }

  /** A run takes the place of those whose text its cell holds. An unchanged piece leaves the rest. */
  ran(holder: string, text: string): void {
    for (const [id, parts] of this.parts) {
      const held = parts.filter((part) => part.holder === holder);
      if (held.some((part) => parts.length === 1 || !text.includes(part.text))) {
        this.replaced.add(id);
      }
    }
    this.replaced.delete(holder);
    this.parts.set(holder, [{ holder, text }]);
  }

  /** Whether all that ran under this id is still in the notebook, and has not been replaced. */
  stands(id: string, present: Texts): boolean {
    const isThere = ({ holder, text }: Part) =>
      present.has(holder) || present.get(id)?.includes(text);
    return !this.replaced.has(id) && (this.parts.get(id)?.every(isThere) ?? present.has(id));
  }
}
