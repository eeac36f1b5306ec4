// What the Worker does with a version that is saved, in a process whose heap can be capped.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { diagnose, diff } from '../../dist/library/index.js';

const [previous, body] = process.argv.slice(2).map((path) => readFileSync(path, 'utf8'));
const { sdl } = JSON.parse(body);
const diagnostics = diagnose(sdl);
const changes = diff(previous, sdl, { witnesses: true });
const stored = [sdl, JSON.stringify(diagnostics), JSON.stringify(changes)].map((text) =>
  gzipSync(text).toString('base64'),
);
console.log(JSON.stringify({ held: body.length + stored.join('').length, changes: changes.length }));
