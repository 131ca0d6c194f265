import type { IncomingMessage } from 'node:http';
import type { WebSocket } from 'ws';
import type { Transport } from '../net/transport.js';
import type { Limits } from './limits.js';

export const isLoopback = (address = ''): boolean => /^(localhost|(::ffff:)?127(\.\d+){3}|\[?::1\]?)$/.test(address);

/**
 * Whether a page may connect: one that is listed, or one of the server's own origin. On loopback that has to be a
 * loopback name, or any site could point its own name here. A program that is no browser sends no origin.
 */
export function isAllowedOrigin(
  { headers: { origin, host }, socket }: IncomingMessage,
  allowed: readonly string[],
): boolean {
  if (origin === undefined || allowed.includes('*') || allowed.includes(origin)) return true;
  const url = URL.canParse(origin) ? new URL(origin) : undefined;
  return !!url && url.host === host && (!isLoopback(socket.localAddress) || isLoopback(url.hostname));
}

/** A message goes out in pieces of at most this size, and a ping follows once half as much has gone since the last. */
const PIECE_BYTES = 16 * 1024;

/** What those pings carry, and so their pongs. */
const MARK = Buffer.of(1);

/**
 * Wraps a socket, and holds it to the limits. `onDrop` is told why it was cut off.
 *
 * A ping waits behind all that was sent before it, which on a slow line can take minutes. So pings are also put in
 * among the data, and a client that is still reading keeps answering them.
 */
export function socketTransport(socket: WebSocket, limits: Limits, onDrop: (reason: string) => void): Transport {
  let second = { start: 0, messages: 0, bytes: 0 };
  let hasAnswered = true;
  let [unmarkedBytes, unansweredMarks] = [0, 0];
  /** The bytes of the sends that are being made in one go, and of the largest such burst that may still be waiting. */
  let [burst, largestBurst] = [0, 0];
  const isOpen = () => socket.readyState === socket.OPEN;
  const drop = (reason: string) => {
    if (isOpen()) onDrop(reason);
    socket.terminate();
  };
  const isWithinRate = (data: Buffer) => {
    if (performance.now() - second.start > 1000) second = { start: performance.now(), messages: 0, bytes: 0 };
    const isWithin =
      ++second.messages <= limits.messagesPerSecond && (second.bytes += data.length) <= limits.bytesPerSecond;
    if (!isWithin) drop('it sent too much too fast');
    return isWithin;
  };

  const beat = () => {
    if (!hasAnswered) return drop('it stopped answering');
    hasAnswered = false;
    if (isOpen()) socket.ping();
  };
  // Timers run before sockets are read. If this process was held up, an answer may be waiting there.
  const heartbeat = setInterval(() => setImmediate(beat), limits.heartbeatSeconds * 1000);
  socket.on('ping', isWithinRate);
  socket.on('close', () => clearInterval(heartbeat));
  socket.on('error', (error) => onDrop(error.message));

  function write(data: Uint8Array): void {
    let start = 0;
    do {
      const piece = data.subarray(start, (start += PIECE_BYTES));
      socket.send(piece, { binary: true, fin: start >= data.length });
      if ((unmarkedBytes += piece.length) < PIECE_BYTES / 2) continue;
      [unmarkedBytes, unansweredMarks] = [0, unansweredMarks + 1];
      socket.ping(MARK);
    } while (start < data.length);
  }

  return {
    send(data) {
      if (!burst) {
        const waiting = socket.bufferedAmount;
        if (!waiting) largestBurst = 0;
        if (waiting > limits.sendBufferBytes + largestBurst) return drop('it could not keep up');
        queueMicrotask(() => ([burst, largestBurst] = [0, Math.max(largestBurst, burst)]));
      }
      burst += data.length;
      if (isOpen()) write(data);
    },
    close() {
      socket.close();
      // A client that never finishes closing must not hold its place.
      setTimeout(() => socket.terminate(), 1000).unref();
    },
    listen(receiver) {
      socket.on('message', (data: Buffer) => isWithinRate(data) && receiver.message(data));
      socket.on('close', () => receiver.closed());
      socket.on('pong', (data) => {
        hasAnswered = true;
        // The answers that were asked for do not count against the client's rate.
        if (!unansweredMarks || !data.equals(MARK)) return void isWithinRate(data);
        unansweredMarks--;
        receiver.progress?.();
      });
    },
  };
}
