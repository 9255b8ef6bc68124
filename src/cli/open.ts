import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { basename, resolve } from 'node:path';
import { HANDOVER_PATH, TOKEN_PREFIX, type Manifest } from '../handover.ts';
import { checkFileSize } from '../read/limits.ts';
import { DocumentReader } from './documents.ts';
import { alignOptions, languageData, replyReading, type InputFlags } from './input-flags.ts';
import { CommandError, type Io } from './io.ts';
import { Messages } from './messages.ts';
import { serve, type Middleware, type ServeFlags } from './serve.ts';

const TOKEN_BYTES = 24;
const OWN_HOSTS = ['127.0.0.1', 'localhost'];

/** Serves the app, and beside it the files as they are now. No request names a path, so no other file can be asked for. */
export async function open(
  paths: readonly string[],
  flags: InputFlags & ServeFlags,
  io: Io,
): Promise<number> {
  const reader = new DocumentReader(paths, flags, io, new Messages(io.stderr));
  const checkSize = (bytes: number, name: string) => checkFileSize(name, bytes);
  const isLone = reader.files.length === 1 && reader.sources.length > 0;
  const settings = { ...replyReading(flags), ...(isLone && { role: 'extractions' as const }) };
  const files = await reader.load(reader.files, settings, checkSize);
  if (files.length === 0) throw new CommandError('No file could be read, so there is nothing to open.');
  const inputs = [...files, ...(await reader.load(reader.sources, { role: 'source' as const }, checkSize))];
  const language = languageData(flags);
  const manifest: Manifest = {
    ...(paths.length === 1 && reader.files[0]!.inFolder && { name: basename(resolve(paths[0]!)) }),
    files: inputs.map(({ content: _content, scan: _scan, ...file }) => file),
    options: await alignOptions(flags),
    chunks: reader.chunks,
    hasLanguageData: language !== undefined,
  };
  const contents = [...inputs.map(({ content }) => content), ...(language ? [language] : [])];
  const token = randomBytes(TOKEN_BYTES).toString('base64url');
  return serve(flags, io, {
    fragment: TOKEN_PREFIX + token,
    middleware: handOver(manifest, contents, token),
  });
}

function handOver(manifest: Manifest, contents: readonly Uint8Array[], token: string): Middleware {
  const bodies = new Map<string, string | Uint8Array>([
    [HANDOVER_PATH, JSON.stringify(manifest)],
    ...contents.map((content, index) => [`${HANDOVER_PATH}/${index}`, content] as const),
  ]);
  return (request, response, next) => {
    const body = bodies.get(request.url!);
    if (body === undefined) return next();
    if (!isFromOwnPage(request) || !bearsToken(request, token)) return void response.writeHead(403).end();
    response.writeHead(200, {
      'Content-Type': typeof body === 'string' ? 'application/json' : 'application/octet-stream',
      'Cache-Control': 'no-store',
      'Cross-Origin-Resource-Policy': 'same-origin',
    });
    response.end(body);
  };
}

/** The host is checked because another site can point its own name at this computer, and then counts as the same origin. */
function isFromOwnPage({ method, headers, socket }: IncomingMessage): boolean {
  const { host, origin = `http://${host}`, 'sec-fetch-site': site = 'same-origin' } = headers;
  const isOwnHost = OWN_HOSTS.some((name) => host === new URL(`http://${name}:${socket.localPort}`).host);
  return method === 'GET' && isOwnHost && origin === `http://${host}` && site === 'same-origin';
}

function bearsToken({ headers }: IncomingMessage, token: string): boolean {
  const [given, expected] = [Buffer.from(headers.authorization ?? ''), Buffer.from(`Bearer ${token}`)];
  return given.length === expected.length && timingSafeEqual(given, expected);
}
