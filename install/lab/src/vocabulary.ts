/** The kernel's own tables, which the build writes to vocabulary.json. */
import tables from './vocabulary.json';

export interface BlockComment {
  open: string;
  close: string;
  nests: boolean;
}

export interface Notation {
  family: string;
  keywords: string[];
  builtins: string[];
  lineComments: string[];
  blockComments: BlockComment[];
}

export interface CellLanguage {
  name: string;
  extensions: string[];
  notation: Notation;
}

export interface Example {
  name: string;
  summary: string;
  cell: string;
}

export const LANGUAGES: readonly CellLanguage[] = tables.languages;
export const EXAMPLES: readonly Example[] = tables.examples;
export const LINE_MAGICS: readonly string[] = tables.lineMagics;

export function languageNamed(name: string | undefined): CellLanguage | undefined {
  const wanted = name?.toLowerCase().replace(/^%+/, '');
  return LANGUAGES.find((language) => language.name === wanted);
}
