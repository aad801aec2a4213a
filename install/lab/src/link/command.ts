/** Copies a link that opens the active cell on the course's site. */
import type { JupyterFrontEnd } from '@jupyterlab/application';
import { Dialog, type ICommandPalette, Notification, showDialog } from '@jupyterlab/apputils';
import { PageConfig } from '@jupyterlab/coreutils';
import type { INotebookTracker, NotebookPanel } from '@jupyterlab/notebook';
import type { KernelMessage } from '@jupyterlab/services';
import { Widget } from '@lumino/widgets';

import { isOurs } from '../runs';
import { withTask } from '../tasks';
import { addressOf, fragmentOf, type Program } from './format';

const COMMAND = 'stackbook:copy-link';
const LABEL = 'Copy Link to This Program';
const NO_SITE =
  'A link leads to the site of a course, and this one has none. `stackbook site` writes one, ' +
  'and a line `site = "https://…"` in the course\'s stackbook.toml names it.';

/** The kernel's answer has a display for each part, named `site`, `doubt`, `cell 1` or `file a.h`. */
async function ask(panel: NotebookPanel, id: string, code: string): Promise<Map<string, string>> {
  await panel.sessionContext.ready;
  const kernel = panel.sessionContext.session?.kernel;
  if (!kernel) {
    throw new Error('Only a kernel can tell what the cell needs. Start one.');
  } else if (kernel.status === 'busy') {
    Notification.info('The link follows once the kernel is free.', { autoClose: 4000 });
  }
  const parts = new Map<string, string>();
  const content = { code, store_history: false, stop_on_error: false };
  const future = kernel.requestExecute(content, true, { stackbookLinkTo: id });
  future.onIOPub = (message) => {
    if (message.header.msg_type === 'display_data') {
      const { data, metadata } = (message as KernelMessage.IDisplayDataMsg).content;
      parts.set((metadata.stackbook as { view: string }).view, data['text/plain'] as string);
    }
  };
  const reply = (await future.done).content;
  if (reply.status !== 'ok') {
    throw new Error(reply.status === 'error' ? reply.evalue : 'The kernel was stopped. Try again.');
  }
  return parts;
}

function paragraphs(...pieces: [tag: 'p' | 'pre', text: string][]): Widget {
  const body = new Widget();
  body.node.style.cssText = 'max-width: 44em; overflow: auto';
  for (const [tag, textContent] of pieces) {
    const element = Object.assign(document.createElement(tag), { textContent });
    const box = 'padding: 6px; background: var(--jp-layout-color2); overflow-wrap: anywhere';
    element.style.cssText = `margin: 4px 0; white-space: pre-wrap; ${tag === 'pre' ? box : ''}`;
    body.node.append(element);
  }
  return body;
}

/** A link may end in a forum, so the user sees all that it holds besides the cell. */
async function agrees(earlier: string[], files: string[], doubt?: string): Promise<boolean> {
  const pieces = [...earlier, ...files].map((text): ['pre', string] => ['pre', text]);
  const holds = 'The link takes these along, and anybody who has it can read them:';
  const words = [doubt, pieces.length > 0 ? holds : undefined].filter((it) => it !== undefined);
  if (words.length === 0) {
    return true;
  }
  const label = doubt ? 'Copy Without Other Cells' : 'Copy Link';
  const { button } = await showDialog({
    title: LABEL,
    body: paragraphs(...words.map((text): ['p', string] => ['p', text]), ...pieces),
    buttons: [Dialog.cancelButton(), Dialog.okButton({ label })],
  });
  return button.accept;
}

async function copy(address: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(address);
    Notification.success('The link is copied.', { autoClose: 3000 });
  } catch {
    const body = paragraphs(['p', 'Copy the link from here:'], ['pre', address]);
    body.node.lastElementChild?.setAttribute(
      'style',
      'white-space: pre-wrap; overflow-wrap: anywhere; user-select: all',
    );
    await showDialog({ title: LABEL, body, buttons: [Dialog.okButton()] });
  }
}

async function copyLink(panel: NotebookPanel): Promise<void> {
  const { activeCell, activeCellIndex, widgets } = panel.content;
  if (!activeCell) {
    return;
  }
  const { id, sharedModel } = activeCell.model;
  const parts = await ask(panel, id, sharedModel.getSource());
  const site = [PageConfig.getOption('stackbookSiteUrl'), parts.get('site')].find(Boolean);
  if (!site) {
    throw new Error(NO_SITE);
  }
  const named = (kind: string) => [...parts].filter(([name]) => name.startsWith(`${kind} `));
  const { cell, task } = withTask(panel.context.model, activeCell.model);
  const earlier = [...named('cell').map(([, text]) => text), ...(task ? [task] : [])];
  const files = Object.fromEntries(named('file').map(([name, data]) => [name.slice(5), data]));
  const program: Program = { cell, ...(earlier.length > 0 && { earlier }), files };
  const address = addressOf(new URL(site, location.href), await fragmentOf({ program }));
  const isFirst = !widgets.slice(0, activeCellIndex).some(({ model }) => model.type === 'code');
  const own = Object.keys(files).filter((name) => !/(^|\/)stackbook\.toml$/.test(name));
  if (await agrees(earlier, own, isFirst ? undefined : parts.get('doubt'))) {
    await copy(address);
  }
}

export function addLinkCommand(
  app: JupyterFrontEnd,
  tracker: INotebookTracker,
  palette: ICommandPalette | null,
): void {
  const fits = () =>
    tracker.currentWidget !== null &&
    isOurs(tracker.currentWidget) &&
    tracker.activeCell?.model.type === 'code';
  app.commands.addCommand(COMMAND, {
    label: LABEL,
    isEnabled: fits,
    isVisible: fits,
    execute: async () => {
      if (tracker.currentWidget && fits()) {
        await copyLink(tracker.currentWidget).catch((error: unknown) => {
          const body = paragraphs(['p', (error as Error).message]);
          return showDialog({ title: 'No link was copied', body, buttons: [Dialog.okButton()] });
        });
      }
    },
  });
  app.contextMenu.addItem({ command: COMMAND, selector: '.jp-Notebook .jp-CodeCell', rank: 4 });
  palette?.addItem({ command: COMMAND, category: 'Stackbook' });
}
