import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { ICommandPalette } from '@jupyterlab/apputils';
import {
  EditorExtensionRegistry,
  IEditorExtensionRegistry,
  IEditorLanguageRegistry,
} from '@jupyterlab/codemirror';
import { IDebugger, IDebuggerSidebar } from '@jupyterlab/debugger';
import { INotebookTracker, type NotebookPanel } from '@jupyterlab/notebook';

import { moveBreakpoints } from './breakpoints';
import { following } from './context';
import { reportDeletions } from './deletions';
import { tendInput } from './input';
import { Languages } from './languages';
import { addLinkCommand } from './link/command';
import { watch } from './notebook';
import { addStepping } from './stepping';
import { pointToTasks } from './tasks';
import { underline } from './underlining';

function forEachNotebook(tracker: INotebookTracker, use: (panel: NotebookPanel) => void): void {
  tracker.forEach(use);
  tracker.widgetAdded.connect((_, panel) => {
    use(panel);
  });
}

const editing: JupyterFrontEndPlugin<void> = {
  id: 'stackbook-lab:editing',
  description: 'Colours, comments, indentation, and errors in place.',
  autoStart: true,
  requires: [IEditorLanguageRegistry, IEditorExtensionRegistry],
  activate(_, registry: IEditorLanguageRegistry, extensions: IEditorExtensionRegistry) {
    const languages = new Languages(registry);
    languages.register();
    extensions.addExtension({
      name: 'stackbook-lab:context',
      factory: ({ model }) =>
        EditorExtensionRegistry.createImmutableExtension(following(model, languages)),
    });
  },
};

const notebooks: JupyterFrontEndPlugin<void> = {
  id: 'stackbook-lab:notebooks',
  description: 'Default languages, underlines, the input box, and the task above an answer.',
  autoStart: true,
  requires: [INotebookTracker],
  activate(_, tracker: INotebookTracker) {
    forEachNotebook(tracker, (panel) => {
      watch(panel);
      underline(panel);
      tendInput(panel);
      pointToTasks(panel);
      reportDeletions(panel);
    });
  },
};

const stepping: JupyterFrontEndPlugin<void> = {
  id: 'stackbook-lab:stepping',
  description: 'Buttons that step back in the debugger.',
  autoStart: true,
  // JupyterLite has no debugger.
  optional: [IDebugger, IDebuggerSidebar],
  activate(app, service: IDebugger | null, sidebar: IDebugger.ISidebar | null) {
    if (service) {
      addStepping(app, service, sidebar);
    }
  },
};

const breakpoints: JupyterFrontEndPlugin<void> = {
  id: 'stackbook-lab:breakpoints',
  description: 'Breakpoints follow the edits of their cell.',
  autoStart: true,
  requires: [INotebookTracker],
  optional: [IDebugger],
  activate(_, tracker: INotebookTracker, service: IDebugger | null) {
    if (service) {
      forEachNotebook(tracker, (panel) => {
        moveBreakpoints(panel, service);
      });
    }
  },
};

const links: JupyterFrontEndPlugin<void> = {
  id: 'stackbook-lab:links',
  description: "A command that copies a link to a cell, on the course's site.",
  autoStart: true,
  requires: [INotebookTracker],
  optional: [ICommandPalette],
  activate: addLinkCommand,
};

export default [editing, notebooks, stepping, breakpoints, links];
