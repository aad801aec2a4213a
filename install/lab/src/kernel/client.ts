/** The page's side of a kernel that runs in a Web Worker. It knows nothing of JupyterLab. */
import type { Answer, Fields, Message, Question, Relay, Request, Setup } from './messages';

export interface Surroundings {
  /** Tells one student from another, for the seeds of tasks. */
  user?: string;
  /** The notebook's folder, from the root of the files. */
  directory?: string;
  /** A file in Base64, or null if there is none. The path begins at the root, without a slash. */
  readFile?: (path: string) => Promise<string | null>;
  /** Without one, a cell gets no input and no files. */
  relay?: Relay;
}

export type Reply = Omit<Message, 'type'>;
export type OnOutput = (type: string, content: Fields) => void;

interface Pending {
  request: Request;
  onOutput: OnOutput;
  resolve: (reply: Reply) => void;
}

/** A browser ends a service worker that waits much longer. */
const PATIENCE_MILLISECONDS = 10_000;

export class BrowserKernel {
  readonly id = crypto.getRandomValues(new Uint32Array(4)).join('-');
  /** Fails with a sentence for the user. */
  readonly ready: Promise<void>;

  private readonly worker: Worker;
  /** The worker has the first of these, once it has started. */
  private readonly queue: Pending[] = [];
  private hasStarted = false;
  private refusal: string | undefined;
  private line: Promise<Answer> = Promise.resolve({ value: null });
  private giveLine: (answer: Answer) => void = () => undefined;

  /** @param folder the address of worker.js and the WebAssembly, with a slash at its end */
  constructor(
    folder: string | URL,
    private readonly surroundings: Surroundings = {},
  ) {
    const { user = '', directory = '', relay } = surroundings;
    this.worker = new Worker(`${String(folder)}worker.js`);
    this.worker.postMessage({ kernel: this.id, directory, user, relay } satisfies Setup);
    this.ready = new Promise((resolve, reject) => {
      const refuse = (reason: string) => {
        reject(new Error(reason));
        this.end(reason);
      };
      this.worker.onerror = ({ message }) => {
        if (this.hasStarted) {
          this.fail(`the kernel could not finish this cell (${message})`);
          this.sendNext();
        } else {
          refuse('Stackbook could not be started. Check the connection, and reload.');
        }
      };
      this.worker.onmessage = ({ data }: MessageEvent<Message>) => {
        if (data.type === 'started') {
          this.hasStarted = true;
          this.sendNext();
          resolve();
        } else if (data.type === 'refused') {
          refuse(String(data.content.reason));
        } else {
          this.receive(data);
        }
      };
    });
    this.ready.catch(() => undefined);
  }

  /** Requests are answered in order. Each gets a reply, also if the kernel cannot run. */
  request(
    type: string,
    content: object,
    metadata: object = {},
    onOutput: OnOutput = () => undefined,
  ): Promise<Reply> {
    const stopUrl = URL.createObjectURL(new Blob());
    const request = { type, content: { ...content }, metadata: { ...metadata }, stopUrl };
    return new Promise((resolve) => {
      this.queue.push({ request, onOutput, resolve });
      if (this.refusal !== undefined) {
        this.fail(this.refusal);
      } else if (this.queue.length === 1) {
        this.sendNext();
      }
    });
  }

  /** Gives the user's line to the cell that has sent an `input_request`. */
  answer(text: string): void {
    this.giveLine({ value: text });
  }

  /** Ends the first cell that has not ended. */
  interrupt(): void {
    const cell = this.queue.find(({ request }) => request.type === 'execute_request');
    if (cell) {
      URL.revokeObjectURL(cell.request.stopUrl);
      this.giveLine({ value: null });
    }
  }

  /** Answers a question that has come by the relay. */
  async serve({ path }: Question): Promise<Answer> {
    if (path !== undefined) {
      return { value: (await this.surroundings.readFile?.(path).catch(() => null)) ?? null };
    }
    const later = new Promise<Answer>((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS, {}));
    const line = this.line;
    const answer = await Promise.race([line, later]);
    if (answer.value !== undefined && line === this.line) {
      // The next question may overtake its `input_request`, and must not get this line again.
      this.line = Promise.resolve({});
    }
    return answer;
  }

  dispose(): void {
    this.end('the kernel was shut down');
  }

  private sendNext(): void {
    if (this.hasStarted && this.queue[0]) {
      this.line = Promise.resolve({});
      this.worker.postMessage(this.queue[0].request);
    }
  }

  private receive({ type, content, metadata }: Message): void {
    if (type.endsWith('_reply')) {
      this.reply({ content, metadata });
      this.sendNext();
      return;
    } else if (type === 'input_request') {
      this.line = new Promise((resolve) => (this.giveLine = resolve));
    }
    this.queue[0]?.onOutput(type, content);
  }

  private reply(reply: Reply): void {
    const done = this.queue.shift();
    if (done) {
      URL.revokeObjectURL(done.request.stopUrl);
      done.resolve(reply);
    }
  }

  private fail(reason: string): void {
    const error = { ename: 'MachineError', evalue: reason, traceback: [`MachineError: ${reason}`] };
    if (this.queue[0]?.request.type === 'execute_request') {
      this.queue[0].onOutput('error', error);
    }
    this.reply({ content: { ...error, status: 'error', execution_count: null }, metadata: {} });
  }

  private end(reason: string): void {
    this.worker.terminate();
    this.refusal ??= reason;
    while (this.queue.length > 0) {
      this.fail(reason);
    }
  }
}
