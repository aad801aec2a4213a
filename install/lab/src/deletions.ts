/**
 * Tells the kernel which cells have gone, so that their definitions go too. JupyterLab's own list
 * has cells that were cut and pasted or brought back, and lacks those that are empty or Markdown.
 */
import type { NotebookPanel } from '@jupyterlab/notebook';

import { isOurs, withKernel } from './runs';

export function reportDeletions(panel: NotebookPanel): void {
  withKernel(panel, (kernel) => {
    const known = new Set<string>();
    const execute = kernel.requestExecute.bind(kernel);
    kernel.requestExecute = (content, disposeOnDone, metadata) => {
      if (!isOurs(panel) || typeof metadata?.cellId !== 'string') {
        return execute(content, disposeOnDone, metadata);
      }
      const present = new Set(
        [...panel.context.model.cells]
          .filter((cell) => cell.type === 'code' && cell.sharedModel.getSource().trim() !== '')
          .map(({ id }) => id),
      );
      // Cells may have run before the page was loaded.
      [...present, ...panel.context.model.deletedCells].forEach((id) => known.add(id));
      const deletedCells = [...known].filter((id) => !present.has(id));
      return execute(content, disposeOnDone, { ...metadata, deletedCells });
    };
  });
}
