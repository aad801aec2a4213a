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
