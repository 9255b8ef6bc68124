// The PDF or picture that a source was taken from, which is known by its digest.

import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import type { SourceFile } from '../model/source.ts';

/** The digest is not the browser's own, since a page on a plain HTTP host has no `crypto.subtle`. */
export function sourceFileOf(name: string, mediaType: string, bytes: Uint8Array): SourceFile {
  return { name, mediaType, hash: bytesToHex(sha256(bytes)) };
}
