const STRICTEST = {
  strict: true,
  noUncheckedIndexedAccess: true,
  noImplicitOverride: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  verbatimModuleSyntax: true,
  // Only the libraries' own declarations are passed over: nothing generated is a .d.ts.
  skipLibCheck: true,
  target: 'es2023',
  module: 'nodenext',
  jsx: 'react-jsx',
  types: [],
  rootDir: '.',
  outDir: 'dist',
};

/** For a target that is only files to put in a project. The JavaScript goes to `dist/`. */
export function compile(project) {
  project.write('package.json', '{ "type": "module" }');
  project.write('tsconfig.json', JSON.stringify({ compilerOptions: STRICTEST }));
  return project.run(['tsc']);
}

/** Runs a module in the project's folder, and gives the JSON that it prints. */
export async function evaluate(project, code, env = {}) {
  project.write('probe.mjs', code);
  return JSON.parse(await project.run([process.execPath, 'probe.mjs'], { env }));
}
