import { bindToCaller } from '../../core/gate.js';
import { DISMISSED, RpcError } from '../rpc/handlers.js';

/** What a popup is shown on. Any `Screen` is one, such as a `Dialog`. */
export interface PopupScreen {
  close(): void;
  /** Called once it has closed, for whatever reason. */
  onClose(): void;
}

/** The popups that the server has opened on this client, by the name of their RPC. */
export class OpenPopups {
  readonly #closers = new Map<string, () => void>();

  /** Resolves with the player's answer. If the screen closes without one, it rejects. */
  show(name: string, open: (answer: (value: unknown) => void) => PopupScreen): Promise<unknown> {
    this.close(name);
    let settle: { resolve(value: unknown): void; reject(error: RpcError): void };
    const outcome = new Promise((resolve, reject) => (settle = { resolve, reject }));
    const screen = open((value) => {
      settle.resolve(value);
      // The handler may answer at once, before it has returned its screen.
      queueMicrotask(() => this.#closers.get(name) === close && this.close(name));
    });
    if (typeof screen?.close !== 'function') throw new TypeError(`The handler of ${name} must return its screen.`);

    const close = bindToCaller(() => screen.close());
    const { onClose } = screen;
    this.#closers.set(name, close);
    screen.onClose = () => {
      // A screen can be kept, and shown again.
      screen.onClose = onClose;
      if (this.#closers.get(name) === close) this.#closers.delete(name);
      // A dialog closes first, and then calls the button's `onClick`.
      queueMicrotask(() => settle.reject(new RpcError(DISMISSED)));
      onClose?.call(screen);
    };
    return outcome;
  }

  close(name: string): void {
    const close = this.#closers.get(name);
    this.#closers.delete(name);
    close?.();
  }

  closeAll(): void {
    for (const name of [...this.#closers.keys()]) this.close(name);
  }
}
