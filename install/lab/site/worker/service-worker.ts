/** Serves the site from the browser's copies, and carries a busy kernel's questions to its page. */
import { Copies } from './copies';

declare const self: ServiceWorkerGlobalScope;

const root = self.registration.scope;
const copies = new Copies(root);

/** A worker that runs a cell can take no message, but it can wait for a request. */
async function relay(request: Request): Promise<Response> {
  const { data } = (await request.json()) as { data: { kernel: string } };
  const channel = new BroadcastChannel(data.kernel);
  const answer = await new Promise<MessageEvent>((resolve) => {
    channel.onmessage = resolve;
    channel.postMessage(data);
  });
  channel.close();
  return new Response(JSON.stringify(answer.data));
}

async function missing(): Promise<Response> {
  await Promise.allSettled(copying);
  const tabs = await self.clients.matchAll({ type: 'window' });
  return new Response(JSON.stringify(await copies.missing(tabs.length <= 1)));
}

const copying = new Set<Promise<void>>();

async function file(path: string, event: FetchEvent): Promise<Response> {
  const { request } = event;
  if (request.mode === 'navigate' && !(await copies.renew())) {
    const page = await fetch(request);
    if (page.ok) {
      // Something else has taken the site's place.
      await self.registration.unregister();
      return page;
    }
  }
  const response = await copies.get(path.replace(/(^|\/)$/, '$1index.html'), (work) => {
    copying.add(work);
    event.waitUntil(work.catch(console.warn).finally(() => copying.delete(work)));
  });
  return response ?? fetch(request);
}

self.addEventListener('fetch', (event) => {
  const { url, method } = event.request;
  const path = url.startsWith(root) ? url.slice(root.length).replace(/[?#].*/, '') : undefined;
  if (path === 'stackbook/ask') {
    event.respondWith(relay(event.request));
  } else if (path === 'stackbook/missing') {
    event.respondWith(missing());
  } else if (path !== undefined && method === 'GET') {
    event.respondWith(file(decodeURIComponent(path), event));
  }
});

self.addEventListener('install', () => void self.skipWaiting());

// A page asks to be served: at the first visit, and after a reload with Shift.
self.addEventListener('message', (event) => {
  event.waitUntil(self.clients.claim());
});
