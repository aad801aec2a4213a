/** The files of the site and of the student, as a program reads them. */
import type { Contents } from '@jupyterlab/services';

/** The bytes in Base64. JupyterLite's own conversion fails on all text beyond Latin-1. */
export async function readFile(contents: Contents.IManager, path: string): Promise<string | null> {
  const file = await contents.get(path, { content: false }).catch(() => null);
  if (!file || file.type === 'directory') {
    return null;
  }
  const address = await contents.getDownloadUrl(path);
  const response = await fetch(address).catch(() => null);
  const bytes = response?.ok ? new Uint8Array(await response.arrayBuffer()) : null;
  URL.revokeObjectURL(address);
  return bytes && btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}

const MOST_BYTES = 2 ** 20;

/** Without a service worker a running cell cannot ask for a file, so it gets all small ones. */
export async function smallFiles(
  contents: Contents.IManager,
  folder = '',
): Promise<Record<string, string>> {
  const files: Record<string, string> = {};
  const listing = await contents.get(folder, { content: true });
  for (const { path, type, size } of listing.content as Contents.IModel[]) {
    if (type === 'directory') {
      Object.assign(files, await smallFiles(contents, path));
    } else if (type !== 'notebook' && (size ?? 0) <= MOST_BYTES) {
      const bytes = await readFile(contents, path);
      Object.assign(files, bytes === null ? {} : { [path]: bytes });
    }
  }
  return files;
}
