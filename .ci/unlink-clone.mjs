// Repairs a global install from a git URL. npm installs a git package's dependencies in a temporary clone, and hands
// `--global` down to that, which links the clone in the package's place. The package would then be unpacked through
// the link, and deleted with the clone. This runs once more before the unpacking, and puts a folder there instead.
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

const {
  npm_config_global: isGlobal,
  npm_config_global_prefix: prefix,
  _PACOTE_NO_PREPARE_: isInner,
} = process.env;
const clone = realpathSync('.');

if (isGlobal === 'true' && prefix && !isInner && basename(clone).startsWith('git-clone')) {
  const place = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'spanlight');
  if (existsSync(place) && realpathSync(place) === clone) {
    unlinkSync(place);
    mkdirSync(place);
  }
}
