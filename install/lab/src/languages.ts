/** Makes the languages known to JupyterLab, for cells, for files and for fenced code. */
import { LanguageSupport } from '@codemirror/language';
import type { IEditorLanguageRegistry } from '@jupyterlab/codemirror';

import { cellSupport } from './cell';
import { streamLanguage } from './tokens';
import { typing } from './typing';
import { type CellLanguage, LANGUAGES } from './vocabulary';

/** The type that the kernel's `language_info` names. */
export const CELL_TYPE = 'text/x-stackbook';

export class Languages {
  private readonly own = new Map<CellLanguage, LanguageSupport>();
  private readonly cells = new Map<CellLanguage | undefined, LanguageSupport>();

  constructor(private readonly registry: IEditorLanguageRegistry) {}

  register(): void {
    this.registry.addLanguage({
      name: 'stackbook',
      displayName: 'Stackbook',
      mime: CELL_TYPE,
      extensions: ['stackbook'],
      load: () => this.cell(undefined),
    });
    for (const language of LANGUAGES.filter(({ name }) => !this.registry.findByName(name))) {
      this.registry.addLanguage({
        name: language.name,
        mime: `${CELL_TYPE}-${language.name}`,
        extensions: language.extensions,
        // A pattern wins over Perl's claim to `.pl`.
        filename: new RegExp(`\\.(${language.extensions.join('|')})$`),
        load: () => this.support(language),
      });
    }
  }

  /** @param inherited the language that a `%default` above the cell has set */
  async cell(inherited: CellLanguage | undefined): Promise<LanguageSupport> {
    const all = await Promise.all(LANGUAGES.map((language) => this.support(language)));
    const parserOf = (language: CellLanguage) => all[LANGUAGES.indexOf(language)]?.language.parser;
    const support = this.cells.get(inherited) ?? cellSupport(parserOf, inherited);
    this.cells.set(inherited, support);
    return support;
  }

  private async support(language: CellLanguage): Promise<LanguageSupport> {
    const { name, notation } = language;
    const c = notation.family === 'C' ? (await this.registry.getLanguage('C'))?.support : undefined;
    const support =
      c ??
      this.own.get(language) ??
      new LanguageSupport(
        streamLanguage(name, notation),
        typing(() => notation),
      );
    this.own.set(language, support);
    return support;
  }
}
