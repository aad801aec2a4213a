/**
 * Lets breakpoints follow the edits of their cell. The kernel knows a cell by its text. JupyterLab
 * sends the breakpoints of a new text only after a second, and never takes back those of the old.
 */
import type { IDebugger } from '@jupyterlab/debugger';
import type { NotebookPanel } from '@jupyterlab/notebook';

import { isOurs, withKernel } from './runs';

/** The number that a line has after an edit, which has left the text around it alone. */
function moved(line: number, old: string, text: string): number {
  const [before, after] = [old.split('\n'), text.split('\n')];
  let same = 0;
  while (same < before.length && before.at(-1 - same) === after.at(-1 - same)) {
    same++;
  }
  const isAbove = before.slice(0, line).every((it, i) => it === after[i]);
  const isBelow = !isAbove && line > before.length - same;
  return Math.max(1, Math.min(after.length, isBelow ? line + after.length - before.length : line));
}

export function moveBreakpoints(panel: NotebookPanel, service: IDebugger): void {
  const { model } = panel.context;
  const texts = () => new Map([...model.cells].map((it) => [it.id, it.sharedModel.getSource()]));
  const isDebugged = () =>
    service.isStarted &&
    isOurs(panel) &&
    service.session?.connection?.id === panel.sessionContext.session?.id;
  const carried = (old: string, text: string) =>
    service.model.breakpoints
      .getBreakpoints(service.getCodeId(old))
      .map(({ line }) => ({ line: moved(line ?? 1, old, text), verified: true }));
  /** For each cell, the text under which the kernel has its breakpoints. */
  let known = texts();

  const follow = async () => {
    const current = texts();
    for (const [id, old] of [...known]) {
      const text = current.get(id);
      const points = text !== old && isDebugged() ? carried(old, text ?? '') : [];
      if (points.length > 0 && text !== undefined) {
        await service.updateBreakpoints(text, points);
        known.set(id, text);
      }
      if (points.length > 0 && ![...current.values()].includes(old)) {
        await service.updateBreakpoints(old, []);
      }
    }
    known = current;
  };
  let pending = Promise.resolve();
  const schedule = () => {
    pending = pending.then(follow).catch(console.error);
  };
  model.contentChanged.connect(schedule);
  void panel.context.ready.then(schedule);

  // Following takes several round trips, and a run does not wait for them.
  withKernel(panel, (kernel) => {
    const execute = kernel.requestExecute.bind(kernel);
    kernel.requestExecute = (content, disposeOnDone, metadata) => {
      const { code } = content;
      const old = typeof metadata?.cellId === 'string' ? known.get(metadata.cellId) : undefined;
      const points = old !== undefined && old !== code && isDebugged() ? carried(old, code) : [];
      const own = points.length > 0 ? { stackbookBreakpoints: points } : undefined;
      return execute(content, disposeOnDone, { ...metadata, ...own });
    };
  });
}
