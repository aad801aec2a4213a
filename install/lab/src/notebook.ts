/** Tells each cell of a notebook the `%default` above it, and the places that the kernel reports. */
import type { INotebookModel, NotebookPanel } from '@jupyterlab/notebook';
import type { Kernel, KernelMessage } from '@jupyterlab/services';

import { CellContext } from './context';
import { NewWords } from './extensions';
import { readHeader } from './header';
import { CELL_TYPE } from './languages';
import type { Mark } from './marks';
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

/** A cell that has been edited since it was sent gets no marks. */
function showMarks(
  notebook: INotebookModel,
  request: KernelMessage.IExecuteRequestMsg,
  marks: Mark[],
): void {
  for (const cell of notebook.cells) {
    const text = cell.sharedModel.getSource();
    const hasRun = cell.id === request.metadata.cellId && text === request.content.code;
    const own = marks.filter((mark) => (mark.cell === undefined ? hasRun : mark.cell === text));
    if (cell.mimeType === CELL_TYPE && (hasRun || own.length > 0)) {
      CellContext.of(cell).mark(own);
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

  const requests = new Map<string, KernelMessage.IExecuteRequestMsg>();
  const listen = (_: unknown, { msg }: Kernel.IAnyMessageArgs) => {
    const parent = (msg.parent_header as Partial<KernelMessage.IHeader>).msg_id ?? '';
    const request = requests.get(parent);
    if (msg.header.msg_type === 'execute_request') {
      requests.set(msg.header.msg_id, msg as KernelMessage.IExecuteRequestMsg);
    } else if (msg.header.msg_type === 'execute_reply' && request) {
      requests.delete(parent);
      showMarks(
        notebook,
        request,
        (msg.metadata.stackbook as { marks?: Mark[] } | undefined)?.marks ?? [],
      );
    }
  };
  const connect = () => panel.sessionContext.session?.anyMessage.connect(listen, panel);
  panel.sessionContext.sessionChanged.connect(connect, panel);
  connect();
}
