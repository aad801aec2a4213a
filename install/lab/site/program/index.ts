/** Fills the element `#try` with the box for one program. The kernel loads while the editor does. */
import { BrowserKernel } from '../../src/kernel/client';
import { linkInAddress } from './address';
import { folderFor } from './files';
import { Runner } from './runner';

const root = new URL('.', location.href);

/** The kernel escapes a program's text. Should it ever fail to, this keeps the text inert. */
const POLICY =
  "default-src 'self' blob: data:; script-src 'self' 'unsafe-inline'; script-src-attr 'none'; " +
  "style-src 'unsafe-inline'; frame-src 'none'; object-src 'none'; base-uri 'none'; form-action 'none'";

async function start(place: HTMLElement): Promise<void> {
  const policy = { httpEquiv: 'Content-Security-Policy', content: POLICY };
  document.head.append(Object.assign(document.createElement('meta'), policy));
  const link = await linkInAddress().catch((error: unknown) => error as Error);
  const directory = folderFor(link instanceof Error ? undefined : link?.program.files);
  const kernel = new BrowserKernel(new URL('stackbook/kernel/', root), { directory });
  const course = fetch(new URL('stackbook/course.json', root)).then(
    (response) => response.json() as Promise<Record<string, string>>,
  );
  const [{ Box }, files] = await Promise.all([
    import(/* webpackChunkName: "stackbook/program-box" */ './box'),
    course,
  ]);
  new Box(place, root, kernel, new Runner(kernel, directory, files), link);
}

const place = document.getElementById('try');
if (place) {
  start(place).catch((error: unknown) => {
    console.error(error);
    place.textContent = 'Stackbook could not be started. Check the connection, and reload.';
  });
}
