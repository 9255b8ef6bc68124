#!/usr/bin/env node
import { fileURLToPath } from 'node:url';
import { run } from './run.ts';

process.exitCode = await run(process.argv.slice(2), {
  stdin: () => process.stdin,
  stdout: process.stdout,
  stderr: process.stderr,
  appFolder: fileURLToPath(new URL(/* @vite-ignore */ '../app', import.meta.url)),
  threadScript: new URL(/* @vite-ignore */ 'thread.js', import.meta.url),
});
