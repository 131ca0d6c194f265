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

/** Wraps a socket, and holds it to the limits. `onDrop` is told why it was cut off. */
export function socketTransport(socket: WebSocket, limits: Limits, onDrop: (reason: string) => void): Transport {
  let second = { start: 0, messages: 0, bytes: 0 };
  let hasAnswered = true;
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

  const heartbeat = setInterval(() => {
    if (!hasAnswered) return drop('it stopped answering');
    hasAnswered = false;
    socket.ping();
  }, limits.heartbeatSeconds * 1000);
  socket.on('pong', (data) => (hasAnswered = isWithinRate(data)));
  socket.on('ping', isWithinRate);
  socket.on('close', () => clearInterval(heartbeat));
  socket.on('error', (error) => onDrop(error.message));

  return {
    send(data) {
      if (socket.bufferedAmount > limits.sendBufferBytes) drop('it could not keep up');
      else if (isOpen()) socket.send(data);
    },
    close() {
      socket.close();
      // A client that never finishes closing must not hold its place.
      setTimeout(() => socket.terminate(), 1000).unref();
    },
    listen(receiver) {
      socket.on('message', (data: Buffer) => isWithinRate(data) && receiver.message(data));
      socket.on('close', () => receiver.closed());
    },
  };
}
