/** Makes the box in which a program asks for input behave as a terminal does. */
import type { NotebookPanel } from '@jupyterlab/notebook';

import { afterEachRestart, afterEachRun, isOurs } from './runs';

type CodeCell = NotebookPanel['content']['widgets'][number] & {
  outputArea?: { widgets: readonly { node: HTMLElement; dispose(): void }[] };
};

/** Ctrl+D ends the input in an empty line, and hands over any other. */
function endOnControlD(event: KeyboardEvent): void {
  const box = event.target;
  const isControlD = event.ctrlKey && !event.altKey && event.key.toLowerCase() === 'd';
  if (isControlD && box instanceof HTMLInputElement && box.matches('.jp-Stdin-input')) {
    event.preventDefault();
    box.value ||= '^D';
    box.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }));
  }
}

/** JupyterLab would leave an unanswered box, and refuse to run cells while it waits for that. */
function removeBoxes(panel: NotebookPanel, cells: readonly CodeCell[]): void {
  const kernel = panel.sessionContext.session?.kernel;
  for (const output of cells.flatMap((cell) => [...(cell.outputArea?.widgets ?? [])])) {
    if (output.node.matches('.jp-OutputArea-stdin-item:not(.jp-OutputArea-stdin-hiding)')) {
      output.dispose();
      kernel?.removeInputGuard();
    }
  }
}

export function tendInput(panel: NotebookPanel): void {
  const listener = (event: KeyboardEvent) => {
    if (isOurs(panel)) {
      endOnControlD(event);
    }
  };
  panel.node.addEventListener('keydown', listener, true);
  afterEachRun(panel, ({ cellId }) => {
    removeBoxes(
      panel,
      panel.content.widgets.filter((cell) => cell.model.id === cellId),
    );
  });
  afterEachRestart(panel, () => {
    removeBoxes(panel, panel.content.widgets);
  });
}
