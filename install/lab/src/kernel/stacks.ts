/**
 * Gives the kernel's `Stacks` a new stack whenever it asks. That takes JavaScript Promise
 * Integration. Without it, all work shares the one stack, and a deep recursion ends sooner.
 */

interface PromiseIntegration {
  promising(exported: () => void): () => Promise<void>;
  Suspending: new (imported: () => unknown) => object;
}

const integration =
  typeof WebAssembly === 'object' && 'Suspending' in WebAssembly
    ? (WebAssembly as unknown as PromiseIntegration)
    : undefined;

export class Stacks {
  /** The browser's reason for the last work that it has cut short. */
  trap = '';

  private run: () => unknown = () => undefined;

  imports(): object {
    const run = () => this.runWaiting();
    return { runWaitingOnNewStack: integration ? new integration.Suspending(run) : run };
  }

  connect(exported: () => void): void {
    this.run = integration?.promising(exported) ?? exported;
  }

  /** Does the work that the kernel has left, and tells whether the browser has cut it short. */
  runWaiting(): boolean | Promise<boolean> {
    const trapped = (reason: unknown) => {
      this.trap = String(reason);
      return true;
    };
    if (integration) {
      // A moment later, this call has left JavaScript's own stack.
      return Promise.resolve()
        .then(this.run)
        .then(() => false, trapped);
    }
    try {
      this.run();
      return false;
    } catch (reason) {
      return trapped(reason);
    }
  }
}
