/**
 * A student's copy of a notebook hides the site's. `stackbook site` stamps each notebook with its
 * version, and the copy inherits the stamp. So it shows when the lecturer has changed the original.
 */
import { Notification } from '@jupyterlab/apputils';
import { PageConfig, PathExt } from '@jupyterlab/coreutils';
import type { IDocumentManager } from '@jupyterlab/docmanager';
import type { NotebookPanel } from '@jupyterlab/notebook';

const STAMP = 'stackbook_version';

const PUBLISHED = JSON.parse(PageConfig.getOption('stackbookVersions')) as Record<string, string>;

async function setAside(path: string, documents: IDocumentManager): Promise<void> {
  const isTaken = (name: string) =>
    documents.services.contents.get(name, { content: false }).catch(() => null);
  let aside = path.replace(/\.ipynb$/, ' (mine).ipynb');
  for (let number = 2; await isTaken(aside); number++) {
    aside = path.replace(/\.ipynb$/, ` (mine ${String(number)}).ipynb`);
  }
  await documents.rename(path, aside);
}

export async function offerNewVersion(panel: NotebookPanel, documents: IDocumentManager) {
  const { context } = panel;
  await context.ready;
  const { path, model } = context;
  const [own, published] = [model.getMetadata(STAMP) as unknown, PUBLISHED[path]];
  if (own === undefined || published === undefined || own === published) {
    return;
  }
  const openBoth = async () => {
    await context.save();
    await setAside(path, documents);
    documents.openOrReveal(path);
  };
  const keep = () => {
    model.setMetadata(STAMP, published);
  };
  const notice = Notification.info(
    `The site has a new version of ${PathExt.basename(path)}. You see your own copy.`,
    {
      autoClose: false,
      actions: [
        {
          label: 'Open the new one',
          caption: 'Your copy stays, with (mine) in its name.',
          callback: () => void openBoth(),
        },
        { label: 'Keep to mine', callback: keep },
      ],
    },
  );
  context.disposed.connect(() => {
    Notification.dismiss(notice);
  });
}
