/** Keeps the page's address and its program the same. */
import { fragmentOf, type Link, readFragment } from '../../src/link/format';

/** Browsers refuse a page that changes its address many times a second. */
const QUIET_MILLISECONDS = 350;

let timer: number | undefined;

function isAnchor(): boolean {
  return document.getElementById(location.hash.slice(1)) !== null;
}

/** It fails with a sentence for the user. Another link in the same tab begins anew. */
export async function linkInAddress(): Promise<Link | undefined> {
  addEventListener('hashchange', () => {
    if (!isAnchor()) {
      clearTimeout(timer);
      location.reload();
    }
  });
  return location.hash === '' || isAnchor() ? undefined : readFragment(location.hash);
}

/** An address must not go on naming an older program, so one that is too large leaves none. */
export function updateAddress(link: () => Link, done: (fragment: string) => void): void {
  const write = async () => {
    const [own, before] = [timer, location.hash];
    const fragment = await fragmentOf(link()).catch(() => '');
    if (own === timer && before === location.hash) {
      history.replaceState(null, '', `#${fragment}`);
      done(fragment);
    }
  };
  clearTimeout(timer);
  timer = setTimeout(() => void write(), QUIET_MILLISECONDS);
}
