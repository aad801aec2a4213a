/** Runs the kernel's WebAssembly. While a cell runs, no message can reach this worker. */
import type { Answer, Fields, Question, Request, Setup } from './messages';
import { Stacks } from './stacks';

/** What `BrowserKernel` in Java exports. */
interface Kernel {
  start(worker: object, directory: string, user: string): void;
  accept(type: string, content: Fields, metadata: Fields): void;
}

interface Loaded {
  exports: Kernel;
  instance: WebAssembly.Instance;
}

declare const TeaVM: { wasmGC: { load(code: ArrayBuffer, options: object): Promise<Loaded> } };
declare function importScripts(url: string): void;

/** The least module that declares a struct. */
const USES_GC = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 1, 3, 1, 0x5f, 0);

const TOO_OLD =
  'This browser cannot run Stackbook, which needs WebAssembly with garbage collection. ' +
  'Please use a current Chrome, Edge, Firefox or Safari.';

/** Tells a revoked address from a page that may read no blobs at all. */
const neverRevoked = URL.createObjectURL(new Blob());
let stopUrl = neverRevoked;

/** A page without a relay sends these with each request: its input, and its files in Base64. */
let given: { stackbookLines?: string[]; stackbookFiles?: Record<string, string> } = {};

const stacks = new Stacks();

function post(type: string, content: Fields, metadata: Fields = {}): void {
  postMessage({ type, content, metadata });
}

/** Waits for the text at an address, or for the response to a body. */
function awaited(url: string, body?: object): string | null {
  const request = new XMLHttpRequest();
  try {
    request.open(body ? 'POST' : 'GET', url, false);
    request.send(body && JSON.stringify(body));
  } catch {
    return null;
  }
  return request.status === 200 ? request.responseText : null;
}

function isStopped(): boolean {
  return awaited(stopUrl) === null && awaited(neverRevoked) !== null;
}

/** What Java knows as `Worker`. */
function services({ kernel, relay }: Setup): object {
  const ask = (data: Question): string | null => {
    let answer: Answer = {};
    while (relay && answer.value === undefined && !isStopped()) {
      try {
        answer = JSON.parse(awaited(relay.url, { ...relay.envelope, data }) ?? '') as Answer;
      } catch {
        return null;
      }
    }
    return answer.value ?? null;
  };
  return {
    post,
    isStopped,
    canAsk: () => relay !== undefined || given.stackbookFiles !== undefined,
    line: () => given.stackbookLines?.shift() ?? ask({ kernel }),
    file: (path: string) =>
      Object.hasOwn(given.stackbookFiles ?? {}, path)
        ? given.stackbookFiles?.[path]
        : ask({ kernel, path }),
    decoded(base64: string): string {
      const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
      const mark = bytes.subarray(0, 2).join();
      const marked = { '254,255': 'utf-16be', '255,254': 'utf-16le' }[mark];
      return new TextDecoder(marked).decode(bytes);
    },
    resource: (name: string) => awaited(name),
    trap: () => stacks.trap,
  };
}

async function load(): Promise<Kernel> {
  if (typeof WebAssembly !== 'object' || !WebAssembly.validate(USES_GC)) {
    throw new Error(TOO_OLD);
  }
  let code: ArrayBuffer;
  try {
    const download = fetch('stackbook.wasm.zlib');
    importScripts('stackbook.wasm-runtime.js');
    const packed = await (await download).blob();
    const unpacked = packed.stream().pipeThrough(new DecompressionStream('deflate'));
    code = await new Response(unpacked).arrayBuffer();
  } catch {
    throw new Error('Stackbook could not be downloaded. Check the connection, and reload.');
  }
  try {
    const installImports = (all: object) => Object.assign(all, { stackbook: stacks.imports() });
    const { exports, instance } = await TeaVM.wasmGC.load(code, { installImports });
    stacks.connect(instance.exports.runWaiting as () => void);
    return exports;
  } catch (reason) {
    throw new Error(`${TOO_OLD} (${String(reason)})`, { cause: reason });
  }
}

async function start(setup: Setup): Promise<void> {
  const kernel = await load();
  kernel.start(services(setup), setup.directory, setup.user);
  onmessage = ({ data }: MessageEvent<Request>) => {
    stopUrl = data.stopUrl;
    given = data.metadata;
    kernel.accept(data.type, data.content, data.metadata);
    void Promise.resolve(stacks.runWaiting()).then((isTrapped) => {
      if (isTrapped) {
        reportError(new Error(stacks.trap));
      }
    });
  };
  post('started', {});
}

onmessage = ({ data }: MessageEvent<Setup>) => {
  start(data).catch((error: unknown) => {
    post('refused', { reason: error instanceof Error ? error.message : String(error) });
  });
};
