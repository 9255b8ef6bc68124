import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import sirv from 'sirv';
import { codeOf, CommandError, EXIT, systemError, type Io } from './io.ts';
import { CONTENT_SECURITY_POLICY } from './security-policy.ts';

const LOOPBACK = '127.0.0.1';

export interface ServeFlags {
  readonly port: number;
  readonly open: boolean;
}

export type Middleware = (request: IncomingMessage, response: ServerResponse, next: () => void) => void;

/** What is served beside the app, and the end of the address that leads the page to it. */
interface Extra {
  readonly middleware: Middleware;
  readonly fragment: string;
}

/** Settles once the server listens. It then keeps the process alive. */
export async function serve({ port, open }: ServeFlags, io: Io, extra?: Extra): Promise<number> {
  if (!existsSync(join(io.appFolder, 'index.html'))) {
    throw new CommandError(`The app is not in ${io.appFolder}. Build it with npm run build.`);
  }
  // `dev` looks files up at each request and has the browser revalidate them, so an upgrade shows at once.
  const files = sirv(io.appFolder, { dev: true, etag: true });
  const server = createServer((request, response) => {
    // The policy in the page does not bind a worker. Only the header on the worker's own file does.
    response.setHeader('Content-Security-Policy', CONTENT_SECURITY_POLICY);
    response.setHeader('X-Content-Type-Options', 'nosniff');
    // Nothing here is fetched in parts, and a server may ignore a range. sirv throws on one that is malformed.
    delete request.headers.range;
    // A file that cannot be read, as during an upgrade, fails its own request only.
    response.on('pipe', (file) => file.on('error', () => response.destroy()));
    try {
      if (extra) extra.middleware(request, response, () => files(request, response));
      else files(request, response);
    } catch {
      response.destroy();
    }
  });
  try {
    await once(server.listen({ port, host: LOOPBACK, signal: io.signal }), 'listening');
  } catch (error) {
    throw codeOf(error) === 'EADDRINUSE'
      ? portTaken(port, extra !== undefined)
      : systemError(`serve on port ${port}`, error);
  }
  const address = addressOf((server.address() as AddressInfo).port) + (extra?.fragment ?? '');
  io.stdout.write(`Spanlight is at ${address}\n`);
  if (io.stdout.isTTY) {
    io.stderr.write('Press Ctrl+C to stop it.\n');
    if (open) openBrowser(address);
  }
  return EXIT.ok;
}

function addressOf(port: number): string {
  return `http://${LOOPBACK}:${port}/`;
}

/** Moving on to a free port would hide the user's saved projects, so that is left to them. */
function portTaken(port: number, hasFiles: boolean): CommandError {
  const advice = hasFiles ? `stop it, or open the files at ${addressOf(port)}` : `open ${addressOf(port)}`;
  return new CommandError(
    `Port ${port} is in use. If Spanlight is running already, ${advice}. ` +
      'Otherwise choose another with --port; each port has its own saved projects.',
  );
}

function openBrowser(address: string): void {
  const openers: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer' };
  spawn(openers[process.platform] ?? 'xdg-open', [address], { stdio: 'ignore', detached: true })
    // Without a browser to open, the printed address will do.
    .on('error', () => {})
    .unref();
}
