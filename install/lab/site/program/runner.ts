/**
 * Runs a program from the start, one at a time. A run is deterministic, so one that needs another
 * line of input is ended, and repeated with that line. That takes no service worker, which a frame
 * or a private window may not have.
 */
import type { BrowserKernel, OnOutput } from '../../src/kernel/client';
import type { Program } from '../../src/link/format';
import type { Mark } from '../../src/marks';
import { fromRoot } from './files';

export interface Ending {
  /** A run `asks` if it needs a further line. */
  status: 'ok' | 'error' | 'asks' | 'stopped';
  /** Each with the text of its cell. */
  marks: Mark[];
  /** The numbers by which messages name the earlier cells, as in `In [2]`. */
  counts: unknown[];
}

export class Runner {
  private last: Promise<unknown> | undefined;
  private current = new AbortController();

  /** @param course the site's own files, for a program that brings none */
  constructor(
    private readonly kernel: BrowserKernel,
    private readonly folder: string,
    private readonly course: Record<string, string>,
  ) {}

  /**
   * Stops the run before it.
   *
   * @param views take the place of the cell's own
   * @param onOutput gets the kernel's messages, and a `typed` one for each line that is read
   */
  run(program: Program, views: string | undefined, onOutput: OnOutput): Promise<Ending> {
    this.stop();
    const { signal } = (this.current = new AbortController());
    const reset = { code: '%reset', store_history: false };
    const clean = this.last?.then(() => this.kernel.request('execute_request', reset));
    const ending = Promise.resolve(clean).then(() => this.play(program, views, onOutput, signal));
    this.last = ending;
    return ending;
  }

  stop(): void {
    this.current.abort();
  }

  private async play(
    { cell, earlier = [], files, input = [], more = 0 }: Program,
    views: string | undefined,
    onOutput: OnOutput,
    signal: AbortSignal,
  ): Promise<Ending> {
    const ending: Ending = { status: 'ok', marks: [], counts: [] };
    const lines = [...input];
    const stackbookFiles = files ? fromRoot(this.folder, files) : this.course;
    const isAsking = () => ending.status === 'asks';
    const hear: OnOutput = (type, content) => {
      if (isAsking()) {
        return;
      } else if (type !== 'input_request') {
        onOutput(type, content);
      } else if (lines.length > 0) {
        onOutput('typed', { text: lines.shift(), isLast: lines.length === 0 });
      } else {
        ending.status = 'asks';
        this.kernel.interrupt();
      }
    };
    signal.onabort = () => {
      this.kernel.interrupt();
    };
    const cells = [...earlier, cell, ...Array<string>(more).fill('%more')];
    for (const [index, code] of cells.entries()) {
      if (signal.aborted || ending.status !== 'ok') {
        break;
      }
      const isEarlier = index < earlier.length;
      const stackbookShow = index === cells.length - 1 ? views : 'none';
      const { content, metadata } = await this.kernel.request(
        'execute_request',
        { code, allow_stdin: !isEarlier },
        { stackbookFiles, stackbookLines: lines, ...(stackbookShow && { stackbookShow }) },
        isEarlier ? undefined : hear,
      );
      const marks = (metadata.stackbook as { marks?: Mark[] } | undefined)?.marks ?? [];
      ending.marks.push(...marks.map((mark) => ({ cell: code, ...mark })));
      ending.counts.push(content.execution_count);
      if (!isEarlier && content.status === 'error' && !isAsking()) {
        ending.status = 'error';
      }
    }
    signal.onabort = null;
    if (isAsking()) {
      return { ...ending, marks: [] };
    }
    return signal.aborted ? { ...ending, status: 'stopped' } : ending;
  }
}
