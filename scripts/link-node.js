// Puts the Node 24 of the optional dependencies on the PATH of npm scripts. npm 11 does that itself, but npm 10
// removes the link when it discards the other platforms' packages, whose `bin` has the same name.
import { existsSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';

const modules = join(import.meta.dirname, '../node_modules');
const link = join(modules, '.bin/node');
const system = `${process.platform}-${process.arch}`;
const name = [`node-${system}`, `node-bin-${system}`].find((each) =>
  existsSync(join(modules, each, 'bin/node')),
);

if (name && !existsSync(link)) {
  mkdirSync(join(modules, '.bin'), { recursive: true });
  rmSync(link, { force: true });
  symlinkSync(`../${name}/bin/node`, link);
} else if (!existsSync(link)) {
  console.error(
    `Node 24 for ${system} is not installed. It needs Linux or macOS, and npm's --include=optional.`,
  );
  process.exitCode = 1;
}
