import type { ShardAddress } from './wire.js';

/** One end of a connection that delivers whole messages, reliably and in order. */
export interface Transport {
  send(data: Uint8Array): void;
  /** Closes once what was sent has gone. */
  close(): void;
  /**
   * Called once, before anything is sent. A transport that can tell calls `progress` whenever the other end has
   * received more of a long download, which then has no time limit.
   */
  listen(receiver: { message(data: Uint8Array): void; closed(): void; progress?(): void }): void;
}

/** Opens a connection: to where the game starts, or to the shard that a server has sent the client to. */
export type Connector = (to?: ShardAddress) => Transport;

/** Two ends of a connection within one program. */
export function createTransportPair(): [Transport, Transport] {
  const receivers: Parameters<Transport['listen']>[0][] = [];
  let isOpen = true;
  const end = (side: number): Transport => ({
    listen: (receiver) => void (receivers[side] = receiver),
    send(data) {
      if (isOpen) queueMicrotask(() => receivers[1 - side]?.message(data));
    },
    close() {
      if (isOpen) queueMicrotask(() => receivers.splice(0).forEach((receiver) => receiver.closed()));
      isOpen = false;
    },
  });
  return [end(0), end(1)];
}

/** The part of a WebSocket that is used. The browser's has it, and so does that of the `ws` package. */
interface Socket {
  binaryType: string;
  readonly readyState: number;
  send(data: Uint8Array<ArrayBuffer>): void;
  close(): void;
  addEventListener(type: 'open' | 'close' | 'error', listener: () => void): void;
  addEventListener(type: 'message', listener: (event: { data: unknown }) => void): void;
}

/** A shard's address, with those parameters of the first address that it does not give itself, byte for byte. */
function withQueryOf(home: URL, address: string): string {
  const url = new URL(address, home);
  const pairsOf = ({ search }: URL) => search.slice(1).split('&').filter(Boolean);
  const isMissing = (pair: string) => !url.searchParams.has([...new URLSearchParams(pair).keys()][0] ?? '');
  url.search = [...pairsOf(home).filter(isMissing), ...pairsOf(url)].join('&');
  return url.href;
}

/**
 * Returns what a `Client` dials with. The URL may be relative to the page, and the default is the path that
 * `hudsmith/server` uses. Its query goes to every shard. Node 20 has no WebSocket of its own, so pass it that of `ws`.
 */
export function webSocket(url = '/hudsmith', Implementation?: new (url: string) => Socket): Connector {
  const home = new URL(url, globalThis.location?.href);
  return (to) => {
    const address = withQueryOf(home, to?.address || home.href).replace(/^http/, 'ws');
    const socket: Socket = new (Implementation ?? WebSocket)(address);
    const early: Uint8Array[] = [];
    const send = (data: Uint8Array) =>
      socket.readyState ? socket.send(data as Uint8Array<ArrayBuffer>) : void early.push(data);
    socket.binaryType = 'arraybuffer';
    socket.addEventListener('open', () => early.splice(0).forEach(send));
    // A close follows each error.
    socket.addEventListener('error', () => {});
    return {
      send,
      close: () => socket.close(),
      listen(receiver) {
        socket.addEventListener('message', ({ data }) =>
          receiver.message(new Uint8Array(data instanceof ArrayBuffer ? data : [])),
        );
        socket.addEventListener('close', () => receiver.closed());
      },
    };
  };
}
