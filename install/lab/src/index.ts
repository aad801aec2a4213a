import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import {
  EditorExtensionRegistry,
  IEditorExtensionRegistry,
  IEditorLanguageRegistry,
} from '@jupyterlab/codemirror';
import { IDebugger, IDebuggerSidebar } from '@jupyterlab/debugger';
import { INotebookTracker } from '@jupyterlab/notebook';

import { following } from './context';
import { Languages } from './languages';
import { watch } from './notebook';
import { addStepping } from './stepping';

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
  description: 'Tells cells their default language and the places of their errors.',
  autoStart: true,
  requires: [INotebookTracker],
  activate(_, tracker: INotebookTracker) {
    tracker.forEach(watch);
    tracker.widgetAdded.connect((_, panel) => {
      watch(panel);
    });
  },
};

const stepping: JupyterFrontEndPlugin<void> = {
  id: 'stackbook-lab:stepping',
  description: 'Buttons that step back in the debugger.',
  autoStart: true,
  requires: [IDebugger],
  optional: [IDebuggerSidebar],
  activate: addStepping,
};

export default [editing, notebooks, stepping];
