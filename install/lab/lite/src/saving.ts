/** Keeps a student's work in the browser: at once, and within reach whatever the site becomes. */
import { PathExt } from '@jupyterlab/coreutils';
import type { DocumentRegistry } from '@jupyterlab/docregistry';
import type { Contents } from '@jupyterlab/services';
import { Widget } from '@lumino/widgets';

const SAVE_MILLISECONDS = 300;

export const WHERE =
  'Your work is kept in this browser on this device, and is sent nowhere. ' +
  'Download a notebook to hand it in, or to keep a copy.';

/** A kernel that starts changes these entries, which is no work of the student's. */
function work({ model }: DocumentRegistry.Context): string {
  return JSON.stringify(model.toJSON(), (key, value: unknown) =>
    key === 'kernelspec' || key === 'language_info' ? undefined : value,
  );
}

/** Saves each change of the open documents, and says in the menu bar whether all is saved. */
export class Saver extends Widget {
  private readonly documents = new Set<DocumentRegistry.Context>();
  private readonly state = document.createElement('a');

  constructor(root: string) {
    super();
    this.id = 'stackbook-saved';
    this.node.style.cssText = 'display: flex; align-items: center; padding: 0 12px';
    this.state.style.cssText =
      'font-size: var(--jp-ui-font-size1); color: var(--jp-ui-font-color2)';
    Object.assign(this.state, { href: `${root}#work`, target: '_blank', title: WHERE });
    this.node.append(this.state);
    this.showState();
    addEventListener('beforeunload', (event) => {
      if (!this.isSaved()) {
        event.preventDefault();
      }
    });
  }

  watch(context: DocumentRegistry.Context): void {
    if (this.documents.has(context)) {
      return;
    }
    this.documents.add(context);
    // A copy of a notebook that was only read would hide the site's next version.
    let asOpened: string | undefined;
    void context.ready.then(() => (asOpened = work(context)));
    context.saveState.connect(() => (asOpened = undefined));
    const save = async () => {
      if (context.isDisposed || !context.isReady || !context.model.dirty) {
        return;
      } else if (asOpened !== undefined && asOpened === work(context)) {
        context.model.dirty = false;
      } else {
        // JupyterLab shows a failure itself.
        await context.save().catch(() => null);
      }
    };
    let saving = Promise.resolve();
    let timer: number | undefined;
    context.model.contentChanged.connect(() => {
      timer ??= setTimeout(() => {
        timer = undefined;
        saving = saving.then(save);
      }, SAVE_MILLISECONDS);
    });
    context.model.stateChanged.connect(this.showState);
    context.disposed.connect(() => {
      this.documents.delete(context);
      this.showState();
    });
  }

  private isSaved(): boolean {
    return [...this.documents].every(({ model }) => !model.dirty);
  }

  private readonly showState = () => {
    this.state.textContent = this.isSaved() ? 'Saved in this browser' : 'Not saved yet';
  };
}

/** A file in a folder of the site would be out of sight once a new version lacks that folder. */
export function keepFolders(contents: Contents.IManager): void {
  contents.fileChanged.connect((_, { newValue }) => {
    const folder = PathExt.dirname(newValue?.path ?? '');
    if (folder !== '') {
      void contents.save(folder, { type: 'directory', format: 'json' });
    }
  });
}

/** A browser may otherwise remove the work when its disk fills up. */
export function askToKeep(contents: Contents.IManager): void {
  const ask = () => {
    contents.fileChanged.disconnect(ask);
    if (isSecureContext) {
      navigator.storage.persist().catch(() => null);
    }
  };
  contents.fileChanged.connect(ask);
}

/** JupyterLite would call it `puf_puf.ipynb`, and nbgrader knows a notebook by its name. */
export function downloadByName(): void {
  document.addEventListener('click', ({ target }) => {
    if (target instanceof HTMLAnchorElement && target.download) {
      target.download = PathExt.basename(target.download);
    }
  });
}
