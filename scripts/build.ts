// Bundles the library, the page and the command. Each subcommand is its own bundle, because start-up is most of a run.
import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { type BuildOptions, build } from 'esbuild';
import { COMMANDS } from '../src/cli/command-list.js';
import { SHEET_STYLE } from '../src/plot/style.js';
import { storedKernels, storedTapes, withoutHtmlEntities } from './plugins.js';
import { recipeSchema } from './recipe-schema.js';

const common: BuildOptions = {
  plugins: [withoutHtmlEntities],
  bundle: true,
  target: 'node20',
  logLevel: 'warning',
  external: ['koffi', '@resvg/resvg-js'],
};

function entriesIn(folder: string, suffix: string): { in: string; out: string }[] {
  return readdirSync(folder).map((file) => ({ in: `${folder}/${file}`, out: file.replace(/\.ts$/, suffix) }));
}

const commands = entriesIn('src/cli/commands', '');
const workers = entriesIn('src/cli/workers', '-worker');

await build({
  ...common,
  entryPoints: ['src/index.ts'],
  outfile: 'dist/index.js',
  format: 'esm',
  platform: 'neutral',
  mainFields: ['module', 'main'],
});
await build({
  ...common,
  entryPoints: ['src/node/index.ts'],
  outfile: 'dist/node.js',
  format: 'esm',
  platform: 'node',
});
await build({
  ...common,
  entryPoints: ['src/web/main.tsx', 'src/web/worker.ts'],
  outdir: 'dist/web',
  target: 'es2023',
  minify: true,
});
writeFileSync('dist/recipe.schema.json', `${JSON.stringify(recipeSchema(), null, 2)}\n`);
copyFileSync('src/web/index.html', 'dist/web/index.html');
writeFileSync('dist/web/page.css', SHEET_STYLE + readFileSync('src/web/page.css', 'utf8'));
// V8 takes any cache made from a source of the same length, so none may outlive its bundle.
for (const name of ['program', ...COMMANDS.map((command) => command.name)])
  rmSync(`dist/cli/${name}.cjs.cache`, { force: true });
const forCommand: BuildOptions = {
  ...common,
  plugins: [withoutHtmlEntities, storedKernels, storedTapes],
  outdir: 'dist/cli',
  outExtension: { '.js': '.cjs' },
  format: 'cjs',
  platform: 'node',
  minify: true,
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': '__filename' },
};
await build({ ...forCommand, entryPoints: [{ in: 'src/cli/main.ts', out: 'aufbau' }, ...workers] });
const { outputFiles = [] } = await build({
  ...forCommand,
  write: false,
  entryPoints: [{ in: 'src/cli/program.ts', out: 'program' }, ...commands],
  banner: { js: '(function(module,require,__filename,__dirname){' },
  footer: { js: '})' },
});
// The command reads its bundles as ASCII. esbuild escapes other characters everywhere but in regular expressions.
const escaped = (letter: string): string => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`;
for (const { path, text } of outputFiles) writeFileSync(path, text.replace(/[\u0080-\uffff]/g, escaped));
chmodSync('dist/cli/aufbau.cjs', 0o755);
execFileSync(process.execPath, [...process.execArgv, 'scripts/store-kernels.ts']);

// Each typical run of a subcommand adds to the code cache beside its bundle.
const runs = COMMANDS.flatMap(({ name, typicalRuns = [['--help']] }) =>
  typicalRuns.map((typicalRun) => ({ name, typicalRun })),
);
for (const { name, typicalRun } of runs) {
  const env = { ...process.env, AUFBAU_WRITE_CODE_CACHE: '1' };
  const cwd = mkdtempSync(join(tmpdir(), 'aufbau-build-'));
  const words = typicalRun.map((word) => (word.startsWith('examples/') ? resolve(word) : word));
  const command = [resolve('dist/cli/aufbau.cjs'), name, ...words];
  const { status, stderr } = spawnSync(process.execPath, command, { env, cwd, encoding: 'utf8', maxBuffer: 1 << 26 });
  rmSync(cwd, { recursive: true });
  if (status !== 0) throw new Error(`aufbau ${name} ${typicalRun.join(' ')} failed: ${stderr}`);
}
