// Installs the locked dependencies, unless those in node_modules already came from this lock file.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const STAMP = 'node_modules/.lock-hash';
const hash = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');

if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== hash) {
  // The flags undo what an outer `npm install --global` or `npm pack --dry-run` hands down.
  const flags = '--include=dev --ignore-scripts --global=false --dry-run=false --prefix .';
  execSync(`npm install --no-save ${flags}`, { stdio: ['ignore', 2, 2] });
  writeFileSync(STAMP, hash);
}
