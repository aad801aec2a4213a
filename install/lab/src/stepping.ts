/** Adds to JupyterLab's debugger the ways back, and the reason of a fault. */
import type { JupyterFrontEnd } from '@jupyterlab/application';
import type { Debugger, IDebugger } from '@jupyterlab/debugger';
import { CommandToolbarButton, LabIcon } from '@jupyterlab/ui-components';

function icon(name: string, path: string): LabIcon {
  const svgstr = `<svg xmlns="http://www.w3.org/2000/svg" width="16" viewBox="0 0 16 16"><path class="jp-icon3" fill="#616161" d="${path}"/></svg>`;
  return new LabIcon({ name: `stackbook:${name}`, svgstr });
}

const MOTIONS = [
  {
    name: 'step-back',
    label: 'Step Back',
    request: 'stepBack',
    path: 'M1.5 2H3v2.6A6.2 6.2 0 0 1 14.2 8h-1.5a4.7 4.7 0 0 0-8.8-2H6.5v1.5h-5zM8 10a2 2 0 1 1 0 4 2 2 0 0 1 0-4z',
  },
  {
    name: 'reverse-continue',
    label: 'Back to the Last Breakpoint',
    request: 'reverseContinue',
    path: 'M12 2h1.5v12H12zM10 2v12L1.5 8z',
  },
] as const;

function isOurs(service: IDebugger): boolean {
  return service.session?.connection?.kernel?.name.startsWith('stackbook') ?? false;
}

/** JupyterLab does not say why a run has stopped, and the output of its cell may be out of sight. */
function announceFaults({ commands }: JupyterFrontEnd, service: IDebugger): void {
  let notice: Promise<unknown> | undefined;
  const dismiss = () => {
    void notice?.then((id) =>
      commands.execute('apputils:dismiss-notification', { id: String(id) }),
    );
    notice = undefined;
  };
  service.eventMessage.connect((_, { event, body }) => {
    const message = event === 'stopped' ? (body as { text?: string }).text : undefined;
    dismiss();
    if (message && isOurs(service)) {
      const options = { autoClose: false };
      notice = commands.execute('apputils:notify', { message, type: 'error', options });
    }
  });
  service.model.callstack.framesChanged.connect((_, frames) => {
    if (frames.length === 0) {
      dismiss();
    }
  });
}

export function addStepping(
  app: JupyterFrontEnd,
  service: IDebugger,
  sidebar: IDebugger.ISidebar | null,
): void {
  const { commands } = app;
  const toolbar = (sidebar as Debugger.Sidebar | null)?.callstack.toolbar;
  for (const { name, label, request, path } of MOTIONS) {
    const id = `stackbook:${name}`;
    commands.addCommand(id, {
      label,
      caption: label,
      icon: icon(name, path),
      isVisible: () => isOurs(service),
      isEnabled: () => isOurs(service) && service.hasStoppedThreads(),
      execute: async () => {
        const [threadId = 1] = service.model.stoppedThreads;
        await service.session?.sendRequest(request, { threadId });
      },
    });

    const refresh = () => {
      commands.notifyCommandChanged(id);
    };
    service.eventMessage.connect(refresh);
    service.sessionChanged.connect(refresh);
    service.model.callstack.framesChanged.connect(refresh);
  }

  // The toolbar has room for one more button. The other command is there for a key of one's own.
  const button = new CommandToolbarButton({ commands, id: 'stackbook:step-back', label: '' });
  toolbar?.insertBefore('step-over', 'step-back', button);

  announceFaults(app, service);

  // An open picture asks for its variable in the frame where it was opened, also after the user
  // has chosen another frame and pressed the glass beside a variable of that name.
  const inspect = service.inspectRichVariable.bind(service);
  service.inspectRichVariable = (name, frameId) =>
    inspect(name, isOurs(service) ? service.model.callstack.frame?.id : frameId);

  // JupyterLab's Terminate only disconnects, which would let an endless loop run on.
  commands.commandExecuted.connect((_, { id }) => {
    if (id === 'debugger:terminate' && isOurs(service)) {
      service.session?.connection?.kernel?.requestDebug({
        type: 'request',
        seq: 0,
        command: 'terminate',
      });
    }
  });
}
