/**
 * The browser's copies of the site's files. The site lists each file with a hash, and a copy is
 * kept under both. So a new version costs only the files that have changed, and is never mixed
 * with the old one.
 */
type List = Record<string, string>;

const LIST = 'stackbook/files.json';
const PATIENCE_MILLISECONDS = 3000;

/** Marks a copy that differs from the list, as while the site is being uploaded. */
const DOUBTFUL = 'stackbook-doubtful';

async function hashOf(bytes: ArrayBuffer): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes), 0, 8);
  return [...digest].map((byte) => byte.toString(16).padStart(2, '0')).join('');
}

export class Copies {
  private readonly cache: Promise<Cache>;
  private list: List | undefined;

  constructor(private readonly root: string) {
    this.cache = caches.open(`Stackbook at ${root}`);
  }

  /**
   * Turns to the newest version or, without a network, to the last that was copied in whole.
   * Gives false if the host answers that it has no such site.
   */
  async renew(): Promise<boolean> {
    const signal = AbortSignal.timeout(PATIENCE_MILLISECONDS);
    const answer = await fetch(this.root + LIST, { cache: 'no-cache', signal }).catch(() => null);
    const newest: unknown = answer?.ok ? await answer.json().catch(() => undefined) : undefined;
    this.list = (newest as List | undefined) ?? (await this.read('whole')) ?? this.list;
    if (this.list) {
      await this.write('current', this.list);
    }
    return answer?.status !== 404;
  }

  /** Gives nothing for a path that is not the site's. */
  async get(path: string, later: (work: Promise<void>) => void): Promise<Response | undefined> {
    const [cache, hash] = [await this.cache, (await this.current())[path]];
    const anyVersion = () => cache.match(this.address(path), { ignoreSearch: true });
    if (hash === undefined) {
      // A tab that is still on an earlier version may need one of its scripts.
      return /^(build|extensions)\//.test(path) ? anyVersion() : undefined;
    }
    const copy = await cache.match(this.address(path, hash));
    if (copy && !copy.headers.has(DOUBTFUL)) {
      return copy;
    }
    const fresh = await fetch(this.address(path), { cache: 'no-cache' }).catch(() => undefined);
    if (!fresh?.ok) {
      return copy ?? (await anyVersion()) ?? fresh;
    }
    later(this.keep(path, hash, fresh.clone()));
    // A browser refuses a page that the host has redirected, as some do for `index.html`.
    return new Response(fresh.body, fresh);
  }

  /** The addresses that have no copy yet. If there are none, this version is the one for offline. */
  async missing(mayDiscard: boolean): Promise<string[]> {
    const [cache, list] = [await this.cache, await this.current()];
    const kept = new Set((await cache.keys()).map(({ url }) => url));
    const files = Object.entries(list);
    const missing = files.filter(([path, hash]) => !kept.delete(this.address(path, hash)));
    if (files.length > 0 && missing.length === 0) {
      await this.write('whole', list);
      const outdated = [...kept].filter((url) => mayDiscard && !url.startsWith(this.root + LIST));
      await Promise.all(outdated.map((url) => cache.delete(url)));
    }
    return missing.map(([path]) => this.address(path));
  }

  private async keep(path: string, hash: string, response: Response): Promise<void> {
    const bytes = await response.arrayBuffer();
    const headers = new Headers({ 'content-type': response.headers.get('content-type') ?? '' });
    if ((await hashOf(bytes)) !== hash) {
      headers.set(DOUBTFUL, 'yes');
    }
    await (await this.cache).put(this.address(path, hash), new Response(bytes, { headers }));
  }

  /** A browser ends an idle service worker, and its variables with it. */
  private async current(): Promise<List> {
    this.list ??= await this.read('current');
    if (!this.list) {
      await this.renew();
    }
    return this.list ?? {};
  }

  private async read(name: string): Promise<List | undefined> {
    const stored = await (await this.cache).match(this.address(LIST, name));
    return (await stored?.json()) as List | undefined;
  }

  /** A full disk must not keep the site from opening. */
  private async write(name: string, list: List): Promise<void> {
    const cache = await this.cache;
    await cache.put(this.address(LIST, name), new Response(JSON.stringify(list))).catch(() => null);
  }

  private address(path: string, version?: string): string {
    return new URL(this.root + encodeURI(path) + (version ? `?${version}` : '')).href;
  }
}
