// These need `npm run build` first, as `npm test` does.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';

export const BUILT = join(import.meta.dirname, '../../dist/cli/phobos.cjs');

/** A process that is ended with the test, and all that it has written to either stream. */
function watched(program, args, cwd) {
  const child = spawn(program, args, { cwd });
  onTestFinished(() => void child.kill('SIGKILL'));
  const seen = { child, text: '', exit: once(child, 'close').then(([code]) => code) };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (seen.text += data));
  seen.until = (pattern) => vi.waitFor(() => expect(seen.text).toMatch(pattern), { timeout: 20_000 });
  return seen;
}

export async function startServer(cwd, ...args) {
  const server = watched(process.execPath, [BUILT, ...args.slice(0, 1), '--port', '0', ...args.slice(1)], cwd);
  await server.until(/Listening on/);
  server.port = Number(/127\.0\.0\.1:(\d+)/.exec(server.text)[1]);
  server.target = `target remote 127.0.0.1:${server.port}`;
  return server;
}

export function startGdb(cwd, ...commands) {
  const script = ['set confirm off', ...commands].flatMap((command) => ['-ex', command]);
  // One stream keeps the order of GDB's own words and the program's.
  return watched('sh', ['-c', 'exec gdb-multiarch -nx -batch "$@" 2>&1', 'sh', ...script], cwd);
}

export async function gdb(cwd, ...commands) {
  const session = startGdb(cwd, ...commands);
  await session.exit;
  return session.text;
}

export function expectInOrder(text, ...parts) {
  let rest = text;
  for (const part of parts) {
    expect(rest, text).toContain(part);
    rest = rest.slice(rest.indexOf(part) + part.length);
  }
}

export const packet = (body) =>
  `$${body}#${([...body].reduce((sum, one) => sum + one.charCodeAt(0), 0) % 256).toString(16).padStart(2, '0')}`;

/** A client that writes its own packets. */
export async function rawClient({ port }) {
  const socket = connect(port, '127.0.0.1').on('error', () => {});
  onTestFinished(() => void socket.destroy());
  await once(socket, 'connect');
  let received = '';
  socket.on('data', (data) => (received += data.toString('latin1')));
  async function send(text, answer = /\$([^#]*)#..$/) {
    received = '';
    socket.write(text, 'latin1');
    await vi.waitFor(() => expect(received).toMatch(answer), { timeout: 10_000, interval: 2 });
    return answer.exec(received)[1];
  }
  return { socket, send, ask: (body) => send(packet(body)) };
}
