/** A page's side of the service worker. */
import type { BrowserKernel } from '../src/kernel/client';
import type { Answer, Question, Relay } from '../src/kernel/messages';

const PARALLEL_DOWNLOADS = 4;

export const WITHOUT_SERVICE =
  'Programs cannot ask for input here, and the site does not work offline. ' +
  'That takes an address with https, and a browser that lets the site store data.';

/** Resolves once the service worker serves this page, or to false if there can be none. */
export async function connect(root: string): Promise<boolean> {
  try {
    const workers = navigator.serviceWorker;
    const address = new URL('service-worker.js', root).href;
    const isServed = () => workers.controller?.scriptURL === address;
    if (!isServed()) {
      const registration = await workers.register(address);
      const worker = registration.active ?? registration.waiting ?? registration.installing;
      while (worker && !['activated', 'redundant'].includes(worker.state)) {
        await next(worker, 'statechange');
      }
      if (registration.active && !isServed()) {
        registration.active.postMessage('claim');
        await next(workers, 'controllerchange');
      }
    }
    return isServed();
  } catch {
    return false;
  }
}

function next(target: EventTarget, type: string): Promise<unknown> {
  return new Promise((resolve) => {
    target.addEventListener(type, resolve, { once: true });
  });
}

/** Fetches what the browser has no copy of, and tells whether the whole site works offline. */
export async function keepForOffline(root: string): Promise<boolean> {
  const missing = async () => (await (await fetch(`${root}stackbook/missing`)).json()) as string[];
  try {
    const addresses = await missing();
    const download = async () => {
      for (let address = addresses.pop(); address; address = addresses.pop()) {
        await (await fetch(address, { priority: 'low' })).blob();
      }
    };
    await Promise.all(Array.from({ length: PARALLEL_DOWNLOADS }, download));
    return (await missing()).length === 0;
  } catch {
    return false;
  }
}

/** Lets a kernel read input and files, if `connect` has succeeded. Gives what ends that. */
export function answer(kernel: BrowserKernel): () => void {
  const channel = new BroadcastChannel(kernel.id);
  channel.onmessage = ({ data }: MessageEvent<Question>) => {
    void kernel.serve(data).then((value) => {
      if (channel.onmessage) {
        channel.postMessage(value);
      }
    });
  };
  return () => {
    channel.onmessage = null;
    channel.postMessage({ value: null } satisfies Answer);
    channel.close();
  };
}

export function relay(root: string): Relay {
  return { url: `${root}stackbook/ask` };
}
