/**
 * A program in the fragment of an address: `#step=12&program=…&v=1`. The program is JSON in zlib's
 * format, whose checksum tells a damaged link. The step comes first, so that no cut can change it
 * unnoticed, and the version last, where a forum would take a `_` or a `-` for punctuation.
 */

export interface Program {
  cell: string;
  /** The cells that it builds on. */
  earlier?: string[];
  /** In Base64, by their paths from the cell's folder. They take the place of the site's course. */
  files?: Record<string, string>;
  /** The lines that were typed. */
  input?: string[];
  /** How often the next solution was asked for. */
  more?: number;
}

export interface Link {
  program: Program;
  step?: number | undefined;
}

const PAGE = 'program.html';
const VERSION = 1;
const MOST_BYTES = 200_000;
const MOST_EARLIER = 200;
const MOST_SOLUTIONS = 1000;

const DAMAGED =
  'This link is damaged or cut short, so its program cannot be read. ' +
  `Copy all of it, or ask for it again: it ends in “&v=${String(VERSION)}”.`;
const TOO_LARGE =
  'This program is too large for a link, which holds at most 200 kB and 200 earlier cells.';
const TOO_NEW = 'This link is from a later version of Stackbook than this site has.';
const TOO_OLD = 'This browser is too old to read the link. Please use a current one.';

/** The part behind the `#`. It fails with a sentence for the user. */
export async function fragmentOf({ program, step }: Link): Promise<string> {
  const json = new Blob([JSON.stringify(program)]);
  if (json.size > MOST_BYTES || hasTooManyCells(program)) {
    throw new Error(TOO_LARGE);
  }
  const packed = new Response(json.stream().pipeThrough(new CompressionStream('deflate')));
  const bytes = new Uint8Array(await packed.arrayBuffer());
  const text = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  const safe = text.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return `${step === undefined ? '' : `step=${String(step)}&`}program=${safe}&v=${String(VERSION)}`;
}

/** @param site the address of a site, or of its first page */
export function addressOf(site: URL, fragment: string): string {
  const folder = site.pathname.replace(/\/(index|program)\.html$/, '').replace(/\/?$/, '/');
  return `${site.origin}${folder}${PAGE}#${fragment}`;
}

/** It fails with a sentence for the user. */
export async function readFragment(fragment: string): Promise<Link> {
  // Mail breaks lines, and forums escape what they take for markup.
  const text = fragment
    .replace(/%([0-7][0-9a-f])/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .replace(/[\s\\]|amp;/g, '');
  const field = (name: string) => new RegExp(`(?:^|[#&])${name}=([\\w-]*)`).exec(text)?.[1];
  const [step, packed = ''] = [field('step'), field('program')];
  if (parseInt(field('v') ?? '') > VERSION) {
    throw new Error(TOO_NEW);
  } else if (typeof DecompressionStream === 'undefined') {
    throw new Error(TOO_OLD);
  }
  const program = await unpack(packed).catch((error: unknown) => {
    throw error instanceof RangeError ? error : new Error(DAMAGED, { cause: error });
  });
  if (!isProgram(program) || !/^\d{1,15}$/.test(step ?? '0')) {
    throw new Error(DAMAGED);
  } else if (hasTooManyCells(program)) {
    throw new Error(TOO_LARGE);
  }
  return { program, step: step === undefined ? undefined : Number(step) };
}

async function unpack(packed: string): Promise<unknown> {
  const text = atob(packed.replaceAll('-', '+').replaceAll('_', '/'));
  const bytes = new Blob([Uint8Array.from(text, (letter) => letter.charCodeAt(0))]);
  const reader = bytes.stream().pipeThrough(new DecompressionStream('deflate')).getReader();
  const parts = [];
  for (let size = 0, part = await reader.read(); !part.done; part = await reader.read()) {
    parts.push(part.value);
    if ((size += part.value.length) > MOST_BYTES) {
      void reader.cancel();
      throw new RangeError(TOO_LARGE);
    }
  }
  return JSON.parse(await new Blob(parts).text());
}

function hasTooManyCells({ earlier = [] }: Program): boolean {
  return earlier.length > MOST_EARLIER;
}

function isProgram(value: unknown): value is Program {
  const {
    cell,
    earlier = [],
    files = {},
    input = [],
    more = 0,
  } = (value ?? {}) as Record<string, unknown>;
  const areTexts = (all: unknown) =>
    Array.isArray(all) && all.every((it) => typeof it === 'string');
  const isBase64 = (it: unknown) =>
    typeof it === 'string' && it.length % 4 === 0 && /^[A-Za-z0-9+/]*={0,2}$/.test(it);
  return (
    typeof cell === 'string' &&
    areTexts(earlier) &&
    areTexts(input) &&
    typeof files === 'object' &&
    files !== null &&
    Object.values(files).every(isBase64) &&
    Number.isInteger(more) &&
    Number(more) >= 0 &&
    Number(more) <= MOST_SOLUTIONS
  );
}
