/**
 * Lets breakpoints follow the edits of their cell. The kernel knows a cell by its text. JupyterLab
 * sends the breakpoints of a new text only after a second, and never takes back those of the old.
 */
import type { IDebugger } from '@jupyterlab/debugger';
import type { NotebookPanel } from '@jupyterlab/notebook';

import { isOurs } from './runs';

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
  let known = texts();

  const follow = async () => {
    const earlier = known;
    known = texts();
    for (const [id, old] of earlier) {
      const text = known.get(id);
      if (text === old || !isDebugged()) {
        continue;
      }
      const points = service.model.breakpoints.getBreakpoints(service.getCodeId(old));
      if (points.length > 0 && text !== undefined) {
        const next = points.map((it) => ({ ...it, line: moved(it.line ?? 1, old, text) }));
        await service.updateBreakpoints(text, next);
      }
      if (points.length > 0 && ![...known.values()].includes(old)) {
        await service.updateBreakpoints(old, []);
      }
    }
  };
  let pending = Promise.resolve();
  const schedule = () => {
    pending = pending.then(follow).catch(console.error);
  };
  model.contentChanged.connect(schedule);
  void panel.context.ready.then(schedule);
}
