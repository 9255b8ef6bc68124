#!/usr/bin/env node
import module from 'node:module';
import { fileURLToPath } from 'node:url';

// From 22.8 on, Node can keep compiled code between runs. That holds only for what is imported afterwards.
const { enableCompileCache } = module as { enableCompileCache?: () => void };
enableCompileCache?.();
const { run } = await import('./run.ts');

// Most runs end within a second, and in older versions much of it is spent waiting for the optimiser. With less to inline
// it finishes sooner. A flag would spoil the cache of newer versions, and they might not know it.
if (!enableCompileCache)
  (await import('node:v8')).setFlagsFromString('--max-inlined-bytecode-size-cumulative=0');

// Node would begin its report with the line of the script, which is minified and fills many screens.
process.on('uncaughtException', (error) => {
  console.error(error);
  process.exit(1);
});

process.exitCode = await run(process.argv.slice(2), {
  stdin: () => process.stdin,
  stdout: process.stdout,
  stderr: process.stderr,
  appFolder: fileURLToPath(new URL(/* @vite-ignore */ '../app', import.meta.url)),
  threadScript: new URL(/* @vite-ignore */ 'thread.js', import.meta.url),
});
