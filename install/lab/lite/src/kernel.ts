/**
 * Joins the kernel in the worker to JupyterLite: headers, busy and idle, and the queue.
 * JupyterLite's own queue drops the cells behind an error without a reply, also where the error is
 * meant. So every request is taken from it at once.
 */
import { KernelMessage } from '@jupyterlab/services';
import type { IKernel } from '@jupyterlite/services';
import { Signal } from '@lumino/signaling';

import { answer } from '../../site/service';
import type { BrowserKernel } from '../../src/kernel/client';

type Request = KernelMessage.IMessage;
type Content = Record<string, unknown>;

/** The rest of a "Run All" is still on its way for this long. */
const QUIET_MILLISECONDS = 15;

/** The worker has neither. */
const EMPTY_REPLIES: Partial<Record<string, Content>> = {
  comm_info_request: { status: 'ok', comms: {} },
  history_request: { status: 'ok', history: [] },
};

export class LiteKernel implements IKernel {
  readonly id: string;
  readonly name: string;
  readonly location: string;
  readonly ready = Promise.resolve();
  readonly disposed = new Signal<this, void>(this);
  isDisposed = false;

  private queue = Promise.resolve();
  private arrived = 0;
  private abortedUpTo = 0;
  private readonly stopAnswering: () => void;

  /** @param files for a worker that cannot ask for files and lines while it runs */
  constructor(
    private readonly options: IKernel.IOptions,
    private readonly worker: BrowserKernel,
    private readonly files?: () => Promise<Record<string, string>>,
  ) {
    this.id = options.id;
    this.name = options.name;
    this.location = options.location;
    this.stopAnswering = answer(worker);
  }

  handleMessage(request: Request): Promise<void> {
    if (KernelMessage.isInputReplyMsg(request)) {
      this.worker.answer(request.content.status === 'ok' ? request.content.value : '');
    } else {
      const number = ++this.arrived;
      this.queue = this.queue.then(() => this.handle(request, number));
    }
    return Promise.resolve();
  }

  interrupt(): void {
    this.worker.interrupt();
  }

  dispose(): void {
    if (!this.isDisposed) {
      this.isDisposed = true;
      this.stopAnswering();
      this.worker.dispose();
      this.disposed.emit();
    }
  }

  private async handle(request: Request, number: number): Promise<void> {
    const type = request.header.msg_type;
    this.send(request, 'iopub', 'status', { execution_state: 'busy' });
    if (type.endsWith('_request')) {
      const { content, metadata } = await this.reply(request, number);
      this.send(request, request.channel, type.replace(/request$/, 'reply'), content, metadata);
    }
    this.send(request, 'iopub', 'status', { execution_state: 'idle' });
  }

  private async reply(request: Request, number: number) {
    const type = request.header.msg_type;
    const asked = request.content as Content;
    const isCell = type === 'execute_request';
    const own = isCell && number <= this.abortedUpTo ? { status: 'aborted' } : EMPTY_REPLIES[type];
    if (own) {
      return { content: own, metadata: {} };
    }
    const stackbookFiles = isCell ? await this.files?.().catch(() => ({})) : undefined;
    const content = stackbookFiles ? { ...asked, allow_stdin: false } : asked;
    const metadata = { ...request.metadata, ...(stackbookFiles && { stackbookFiles }) };
    const reply = await this.worker.request(type, content, metadata, (kind, output) => {
      this.send(request, kind === 'input_request' ? 'stdin' : 'iopub', kind, output);
    });
    const stopsOnError = isCell && asked.stop_on_error !== false && asked.silent !== true;
    if (stopsOnError && reply.content.status === 'error') {
      await new Promise((resolve) => setTimeout(resolve, QUIET_MILLISECONDS));
      this.abortedUpTo = this.arrived;
    }
    return reply;
  }

  private send(parent: Request, channel: string, type: string, content: object, metadata = {}) {
    const { header } = parent;
    const parts = { channel, msgType: type, content, metadata, parentHeader: header };
    if (!this.isDisposed) {
      this.options.sendMessage(
        KernelMessage.createMessage({ ...parts, session: header.session } as never),
      );
    }
  }
}
