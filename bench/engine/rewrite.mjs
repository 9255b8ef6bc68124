// The floor under any aligner: start Node, read the file and write it again.
import { readFileSync } from 'node:fs';

for (const line of readFileSync(process.argv[2], 'utf8').split('\n').filter(Boolean)) {
  console.log(JSON.stringify(JSON.parse(line)));
}
