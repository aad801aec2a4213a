/** The script of the site's first page. */
import { connect, keepForOffline, WITHOUT_SERVICE } from './service';

const root = new URL('.', location.href).href;

async function prepareForOffline(status: HTMLElement): Promise<void> {
  if (!(await connect(root))) {
    status.textContent = WITHOUT_SERVICE;
    return;
  }
  status.textContent = 'Copying the site into this browser…';
  status.textContent = (await keepForOffline(root))
    ? 'This browser has a copy of the site, which works offline.'
    : 'This browser could not copy all of the site, so parts of it need the network.';
}

// Whoever follows a link to one program, or sees it on a slide, needs no copy of the course.
const status = document.getElementById('offline');
if (status && location.hash === '' && window.top === window) {
  addEventListener('load', () => void prepareForOffline(status));
}
