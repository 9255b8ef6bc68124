import { analyse } from 'chardet';

export function guessEncoding(bytes: Uint8Array): string {
  return (
    analyse(bytes.subarray(0, 65536)).find(({ name }) => !name.startsWith('UTF'))?.name ?? 'windows-1252'
  );
}
