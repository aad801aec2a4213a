/** Tells each cell what the cells above it have set: its language, and the words of extensions. */
import type { INotebookModel, NotebookPanel } from '@jupyterlab/notebook';

import { CellContext } from './context';
import { NewWords } from './extensions';
import { readHeader } from './header';
import { CELL_TYPE } from './languages';
import type { CellLanguage } from './vocabulary';

function passDefaultsDown(notebook: INotebookModel): void {
  let language: CellLanguage | undefined;
  const words = new NewWords();
  for (const cell of notebook.cells) {
    if (cell.type === 'code' && cell.mimeType === CELL_TYPE) {
      CellContext.of(cell).inherit(language, words.read(cell.sharedModel.getSource()));
      language = readHeader(cell.sharedModel.getSource(), language).nextDefault;
    }
  }
}

export function watch(panel: NotebookPanel): void {
  const notebook = panel.context.model;
  // JupyterLab gives a cell its type only after it has announced the change.
  let due = false;
  const update = () => {
    if (!due) {
      due = true;
      setTimeout(() => {
        due = false;
        if (!notebook.isDisposed) {
          passDefaultsDown(notebook);
        }
      });
    }
  };
  notebook.contentChanged.connect(update, panel);
  notebook.metadataChanged.connect(update, panel);
  void panel.context.ready.then(update);
}
