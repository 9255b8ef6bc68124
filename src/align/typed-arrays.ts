/**
 * Zeroed typed arrays. Giving each its own buffer costs more than all else that is done for a short text, so the
 * small ones are cut from a shared slab. No part of a slab is handed out twice.
 */
const SLAB_BYTES = 32_768;
const LARGEST_SHARED = SLAB_BYTES / 8;

let slab = new ArrayBuffer(0);
let used = 0;

export function int32s(length: number): Int32Array {
  const offset = reserve(4 * length);
  return offset < 0 ? new Int32Array(length) : new Int32Array(slab, offset, length);
}

export function uint16s(length: number): Uint16Array {
  const offset = reserve(4 * Math.ceil(length / 2));
  return offset < 0 ? new Uint16Array(length) : new Uint16Array(slab, offset, length);
}

/** Where in the slab that many bytes begin, or -1 when they are too many to share one. */
function reserve(bytes: number): number {
  if (bytes > LARGEST_SHARED) return -1;
  if (used + bytes > slab.byteLength) {
    slab = new ArrayBuffer(SLAB_BYTES);
    used = 0;
  }
  used += bytes;
  return used - bytes;
}
