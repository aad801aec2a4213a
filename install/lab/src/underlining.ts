/** Keeps the underlines of a notebook true: one goes as soon as its cause may have gone. */
import type { NotebookPanel } from '@jupyterlab/notebook';

import { CellContext } from './context';
import type { Mark } from './marks';
import { afterEachRestart, afterEachRun, type Run } from './runs';

/** A cell as it read when a mark was made. */
interface Version {
  id: string;
  text: string;
}

interface Placed {
  mark: Mark;
  /** The cell that is underlined, and the one whose run has found this. */
  place: Version;
  finder: Version;
}

/** Whether another cell, which has run well, may have removed the cause. */
function mayMend(code: string, { mark, place }: Placed): boolean {
  const isError = mark.severity === 'error';
  if (/^\s*%(default|reset|%extend)\b/m.test(code)) {
    return isError;
  } else if (/^NameError|not defined/.test(mark.text)) {
    const rest = place.text.split('\n')[mark.start[0] - 1]?.slice(mark.start[1]);
    return code.includes(/[\p{L}\p{N}_]+/u.exec(rest ?? '')?.[0] ?? '');
  }
  return isError && !mark.text.startsWith('SyntaxError');
}

export function underline(panel: NotebookPanel): void {
  const { model } = panel.context;
  let shown: Placed[] = [];
  const versions = () =>
    [...model.cells].map((cell): Version => ({ id: cell.id, text: cell.sharedModel.getSource() }));

  const show = (next: Placed[]) => {
    const changed = [...shown, ...next].filter((it) => shown.includes(it) !== next.includes(it));
    shown = next;
    for (const cell of model.cells) {
      if (changed.some(({ place }) => place.id === cell.id)) {
        const own = shown.filter(({ place }) => place.id === cell.id);
        CellContext.of(cell).mark(own.map(({ mark }) => mark));
      }
    }
  };

  /** A cell that has been edited since it was sent gets no marks. */
  const marksOf = ({ cellId, code, reply }: Run): Placed[] => {
    const marks = (reply.metadata.stackbook as { marks?: Mark[] } | undefined)?.marks ?? [];
    const cells = versions();
    const finder = cells.find(({ id, text }) => id === cellId && text === code);
    return !finder
      ? []
      : marks.flatMap((mark) =>
          cells
            .filter((cell) => (mark.cell === undefined ? cell === finder : cell.text === mark.cell))
            .map((place) => ({ mark, place, finder })),
        );
  };

  afterEachRun(panel, (run) => {
    const { status } = run.reply.content;
    const stays = (it: Placed) =>
      it.finder.id !== run.cellId &&
      it.place.id !== run.cellId &&
      !(status === 'ok' && mayMend(run.code, it));
    if (run.cellId !== undefined && (status === 'ok' || status === 'error')) {
      show([...shown.filter(stays), ...marksOf(run)]);
    }
  });
  afterEachRestart(panel, () => {
    show([]);
  });
  model.contentChanged.connect(() => {
    if (shown.length > 0) {
      const texts = new Map(versions().map(({ id, text }) => [id, text]));
      const isCurrent = ({ id, text }: Version) => texts.get(id) === text;
      show(shown.filter(({ place, finder }) => isCurrent(place) && isCurrent(finder)));
    }
  });
}
