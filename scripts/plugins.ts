// What the bundles get in place of a source file, each to start sooner.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Plugin } from 'esbuild';
import { solveAtom } from '../src/atom/solve-atom.js';
import { REMEMBERED_TAPES } from '../src/xc/tapes.js';

function replacing(filter: RegExp, contents: (path: string) => string): Plugin {
  return {
    name: filter.source,
    setup: ({ onLoad }) => onLoad({ filter }, ({ path }) => ({ contents: contents(path) })),
  };
}

/** The XML parser would unpack its table of HTML's entities at every start, and never use it. */
export const withoutHtmlEntities: Plugin = replacing(/decode-data-html\.js$/, (path) =>
  readFileSync(path, 'utf8').replace(/^(export const htmlDecodeTree =).*;$/m, '$1 undefined;'),
);

export const storedKernels: Plugin = {
  name: 'stored kernels',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\.\/kernel-module\.js$/ }, () => ({ path: resolve('src/cli/kernel-module.ts') })),
};

/** The functionals of NIST's tables and PBE, with their derivatives worked out. */
export const storedTapes: Plugin = replacing(/xc[\\/]stored-tapes\.ts$/, () => {
  for (const method of [{ nist: 'lda' }, { nist: 'lsd' }, { nist: 'rlda' }, { xc: 'pbe' }] as const)
    solveAtom({ element: 'He', ...method });
  const entries = [...REMEMBERED_TAPES].map(([key, { image, instructions, registers }]) => {
    const bytes = `new Uint8Array(Buffer.from('${Buffer.from(image.buffer).toString('base64')}', 'base64'))`;
    const tape = `{ image: new Float64Array(${bytes}.buffer), instructions: ${instructions}, registers: ${registers} }`;
    return `${JSON.stringify(key)}: () => (${tape})`;
  });
  return `export const STORED_TAPES = { ${entries.join(',\n')} };`;
});
