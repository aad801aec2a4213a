import { ILabShell, type JupyterFrontEndPlugin } from '@jupyterlab/application';
import { IToolbarWidgetRegistry, Notification } from '@jupyterlab/apputils';
import { PageConfig } from '@jupyterlab/coreutils';
import { IDocumentManager, IDocumentWidgetOpener } from '@jupyterlab/docmanager';
import { INotebookCellExecutor, INotebookTracker, runCell } from '@jupyterlab/notebook';
import { ToolbarButton } from '@jupyterlab/ui-components';
import { IKernelClient, IKernelSpecs } from '@jupyterlite/services';
import { UUID } from '@lumino/coreutils';

import { connect, keepForOffline, relay, WITHOUT_SERVICE } from '../../site/service';
import { BrowserKernel } from '../../src/kernel/client';
import { readFile, smallFiles } from './files';
import { LiteKernel } from './kernel';
import { askToKeep, downloadByName, keepFolders, Saver, WHERE } from './saving';
import { offerNewVersion } from './versions';

/** The copy for offline use must not compete with the first cells. */
const COPY_AFTER_MILLISECONDS = 2000;
const NARROW_PIXELS = 1000;

const root = new URL(PageConfig.getBaseUrl(), location.href).href;
const isServed = connect(root);

/** Tells students apart, so that they get different tasks. */
function user(): string {
  const name = localStorage.getItem('stackbook-user') ?? UUID.uuid4();
  localStorage.setItem('stackbook-user', name);
  return name;
}

const kernel: JupyterFrontEndPlugin<void> = {
  id: 'stackbook-lite:kernel',
  description: "Stackbook's kernel, in a worker for each notebook.",
  autoStart: true,
  requires: [IKernelSpecs, IKernelClient],
  activate({ serviceManager }, specs: IKernelSpecs, client: IKernelClient) {
    const kernels = new Map<string, LiteKernel>();
    const resources = { 'logo-svg': `${root}stackbook/logo.svg` };
    const spec = { name: 'stackbook', display_name: 'Stackbook', language: 'stackbook' };
    specs.register({
      spec: { ...spec, argv: [], resources },
      create: async (options) => {
        const { contents } = serviceManager;
        const canAsk = await isServed;
        const worker = new BrowserKernel(`${root}stackbook/kernel/`, {
          user: user(),
          directory: options.location,
          readFile: (path) => readFile(contents, path),
          relay: canAsk ? relay(root) : undefined,
        });
        worker.ready.catch((error: unknown) => {
          Notification.error((error as Error).message, { autoClose: false });
        });
        const created = new LiteKernel(
          options,
          worker,
          canAsk ? undefined : () => smallFiles(contents),
        );
        kernels.set(created.id, created);
        created.disposed.connect(() => kernels.delete(created.id));
        return created;
      },
    });

    // JupyterLite's interrupt tells no kernel.
    client.interrupt = (id) => Promise.resolve(kernels.get(id)?.interrupt());

    // It would give one session to notebooks of the same name in different folders.
    const { sessions } = serviceManager;
    const start = sessions.startNew.bind(sessions);
    sessions.startNew = (options, more) => start({ ...options, name: options.path }, more);
  },
};

const executor: JupyterFrontEndPlugin<INotebookCellExecutor> = {
  id: 'stackbook-lite:cell-executor',
  description: 'A cell waits for a kernel that is starting, where JupyterLab would drop it.',
  autoStart: true,
  provides: INotebookCellExecutor,
  activate: () => ({
    runCell: async (options) => {
      const context = options.sessionContext;
      if (context && !context.isReady) {
        // The notebook may not have named its kernel yet, and the site has only one.
        context.kernelPreference = { ...context.kernelPreference, autoStartDefault: true };
        await context.initialize();
      }
      return runCell(options);
    },
  }),
};

const work: JupyterFrontEndPlugin<void> = {
  id: 'stackbook-lite:work',
  description: "Saves a student's work, says where it is, and tells of new versions.",
  autoStart: true,
  requires: [IDocumentManager, IDocumentWidgetOpener, INotebookTracker, IToolbarWidgetRegistry],
  activate(
    app,
    documents: IDocumentManager,
    opener: IDocumentWidgetOpener,
    notebooks: INotebookTracker,
    toolbars: IToolbarWidgetRegistry,
  ) {
    const saver = new Saver(root);
    app.shell.add(saver, 'top', { rank: 1000 });
    opener.opened.connect((_, { context }) => {
      saver.watch(context);
    });
    // The site's settings give it its place.
    toolbars.addFactory('Notebook', 'stackbook-download', () => {
      const onClick = () => void app.commands.execute('docmanager:download');
      return new ToolbarButton({ label: 'Download', tooltip: WHERE, onClick });
    });
    notebooks.widgetAdded.connect((_, panel) => {
      void offerNewVersion(panel, documents);
    });
    keepFolders(app.serviceManager.contents);
    askToKeep(app.serviceManager.contents);
    downloadByName();
  },
};

const offline: JupyterFrontEndPlugin<void> = {
  id: 'stackbook-lite:offline',
  description: 'Copies the whole site into the browser.',
  autoStart: true,
  activate(app) {
    void app.restored.then(async () => {
      if (await isServed) {
        setTimeout(() => void keepForOffline(root), COPY_AFTER_MILLISECONDS);
      } else {
        Notification.warning(WITHOUT_SERVICE, { autoClose: false });
      }
    });
  },
};

const room: JupyterFrontEndPlugin<void> = {
  id: 'stackbook-lite:room',
  description: 'On a tablet, a notebook that opens gets the room of the file list.',
  autoStart: true,
  requires: [ILabShell, INotebookTracker],
  activate(app, shell: ILabShell, notebooks: INotebookTracker) {
    const collapseAfter = async (event: Promise<unknown>) => {
      await Promise.all([app.restored, event]);
      if (innerWidth < NARROW_PIXELS) {
        shell.collapseLeft();
      }
    };
    notebooks.widgetAdded.connect((_, panel) => void collapseAfter(panel.revealed));

    // JupyterLite shows a link's notebook in the file list, which may open that again.
    let isLinkPending = new URLSearchParams(location.search).has('path');
    app.commands.commandExecuted.connect((_, { id, result }) => {
      if (isLinkPending && id === 'docmanager:show-in-file-browser') {
        isLinkPending = false;
        void collapseAfter(result);
      }
    });
  },
};

export default [kernel, executor, work, offline, room];
