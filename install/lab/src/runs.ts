/** Tells when a notebook's runs end. */
import type { NotebookPanel } from '@jupyterlab/notebook';
import type { Kernel, KernelMessage } from '@jupyterlab/services';

import { CELL_TYPE } from './languages';

export interface Run {
  cellId: unknown;
  code: string;
  reply: KernelMessage.IExecuteReplyMsg;
}

export function isOurs(panel: NotebookPanel): boolean {
  return panel.context.model.metadata.language_info?.mimetype === CELL_TYPE;
}

/** Calls back with the notebook's kernel, and with each that takes its place. */
export function withKernel(
  panel: NotebookPanel,
  use: (kernel: Kernel.IKernelConnection) => void,
): void {
  const used = new WeakSet<Kernel.IKernelConnection>();
  const update = () => {
    const kernel = panel.sessionContext.session?.kernel;
    if (kernel && !used.has(kernel)) {
      used.add(kernel);
      use(kernel);
    }
  };
  // Not in the panel's name: the debugger cuts all connections of that when it is switched off.
  panel.sessionContext.kernelChanged.connect(update);
  update();
}

export function afterEachRun(panel: NotebookPanel, use: (run: Run) => void): void {
  withKernel(panel, (kernel) => {
    const requests = new Map<string, KernelMessage.IExecuteRequestMsg>();
    kernel.anyMessage.connect((_, { msg }) => {
      const parent = (msg.parent_header as Partial<KernelMessage.IHeader>).msg_id ?? '';
      const request = requests.get(parent);
      if (msg.header.msg_type === 'execute_request') {
        requests.set(msg.header.msg_id, msg as KernelMessage.IExecuteRequestMsg);
      } else if (msg.header.msg_type === 'execute_reply' && request) {
        requests.delete(parent);
        const reply = msg as KernelMessage.IExecuteReplyMsg;
        if (isOurs(panel)) {
          use({ cellId: request.metadata.cellId, code: request.content.code, reply });
        }
      }
    });
  });
}

/** Calls back when the kernel has lost all that it knew. */
export function afterEachRestart(panel: NotebookPanel, use: () => void): void {
  panel.sessionContext.statusChanged.connect((_, status) => {
    if (['restarting', 'autorestarting', 'dead'].includes(status) && isOurs(panel)) {
      use();
    }
  });
}
