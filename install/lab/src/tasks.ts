/** Tells the kernel which task stands above a cell. It knows only the order in which cells ran. */
import type { INotebookModel, NotebookPanel } from '@jupyterlab/notebook';

import { readHeader } from './header';
import { isOurs, withKernel } from './runs';

/** Whether a cell asks for a task. Above a program, `%task one` is a comment of Prolog. */
function setsTask(text: string): boolean {
  const { pieces, body } = readHeader(text, undefined);
  const magics = pieces
    .filter(({ kind }) => kind === 'magic')
    .map((it) => text.slice(it.from, it.to));
  const hasProgram = text.slice(body).trim() !== '' && !magics.at(-1)?.startsWith('%%answer');
  return !hasProgram && magics.some((line) => /^%task\s+[a-z]/i.test(line));
}

/** The last line of a task's display is the command that gives it again. */
function shownIn(cell: ReturnType<INotebookModel['cells']['get']>): string {
  const outputs = (cell.toJSON().outputs ?? []) as { data?: Record<string, string | string[]> }[];
  const text = outputs.map(({ data }) => [data?.['text/plain'] ?? []].flat().join('')).join('\n');
  return text.match(/^%task \S+ --seed \d+ --level \d( --edition \d+)?$/gm)?.at(-1) ?? '';
}

function taskAbove(notebook: INotebookModel, cellId: unknown): Record<string, string> {
  const cells = [...notebook.cells];
  const task = cells
    .slice(
      0,
      Math.max(
        0,
        cells.findIndex(({ id }) => id === cellId),
      ),
    )
    .filter((cell) => cell.type === 'code' && setsTask(cell.sharedModel.getSource()))
    .at(-1);
  return task ? { stackbookTaskCell: task.id, stackbookTaskShown: shownIn(task) } : {};
}

/** For a link: the cell with the task that it has shown, and the task that it answers. */
export function withTask(
  notebook: INotebookModel,
  model: ReturnType<INotebookModel['cells']['get']>,
): { cell: string; task?: string | undefined } {
  const cell = model.sharedModel.getSource();
  if (setsTask(cell)) {
    const shown = shownIn(model);
    return { cell: shown ? cell.replace(/^\s*%task\b.*/m, shown) : cell };
  }
  const answers = /^\s*%%answer\b/m.test(cell);
  return { cell, task: answers ? taskAbove(notebook, model.id).stackbookTaskShown : undefined };
}

/** JupyterLab has no hook for the metadata of a request, short of storing it in the notebook. */
export function pointToTasks(panel: NotebookPanel): void {
  withKernel(panel, (kernel) => {
    const execute = kernel.requestExecute.bind(kernel);
    kernel.requestExecute = (content, disposeOnDone, metadata) => {
      const asks = isOurs(panel) && /%%answer|%task/.test(content.code);
      const above = asks ? taskAbove(panel.context.model, metadata?.cellId) : {};
      return execute(content, disposeOnDone, { ...metadata, ...above });
    };
  });
}
