export { checksumOf, unpackArchive } from './archive.ts';
export { builtIn } from './built-in.ts';
export { readAnswers, settleAnswers } from './form/answers.ts';
export { createProject } from './record.ts';
export { readTemplate } from './template.ts';
export { checkManifestCopy, validateTemplate } from './validate.ts';
export { zipOf } from './zip.ts';
