/**
 * Tells the kernel which cells have gone, so that their definitions go too. JupyterLab's own list
 * has cells that were cut and pasted or brought back, and lacks those that are empty or Markdown.
 */
import type { NotebookPanel } from '@jupyterlab/notebook';

import { Origins, type Texts } from './origins';
import { isOurs, withKernel } from './runs';

function programs(panel: NotebookPanel): Texts {
  return new Map(
    panel.context.model.sharedModel.cells
      .filter((cell) => cell.cell_type === 'code' && cell.getSource().trim() !== '')
      .map((cell) => [cell.id, cell.getSource().trim()]),
  );
}

export function reportDeletions(panel: NotebookPanel): void {
  const origins = new Origins();
  panel.context.model.sharedModel.changed.connect((_, { cellsChange }) => {
    if (cellsChange) {
      const ids = new Set(cellsChange.flatMap(({ insert }) => insert ?? []).map(({ id }) => id));
      const present = programs(panel);
      origins.follow(new Map([...present].filter(([id]) => ids.has(id))), present);
    }
  });
  withKernel(panel, (kernel) => {
    const known = new Set<string>();
    const execute = kernel.requestExecute.bind(kernel);
    kernel.requestExecute = (content, disposeOnDone, metadata) => {
      if (!isOurs(panel) || typeof metadata?.cellId !== 'string') {
        return execute(content, disposeOnDone, metadata);
      }
      const present = programs(panel);
      origins.ran(metadata.cellId, content.code.trim());
      // Cells may have run before the page was loaded.
      [...present.keys(), ...panel.context.model.deletedCells].forEach((id) => known.add(id));
      const deletedCells = [...known].filter((id) => !origins.stands(id, present));
      return execute(content, disposeOnDone, { ...metadata, deletedCells });
    };
  });
}
