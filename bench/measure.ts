import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

/** The built library, which is what users run. */
export const library: typeof import('../src/index.js') = await import(pathToFileURL('dist/index.js').href);

/** The least time of a job in milliseconds, after it has warmed up. The least is what noise disturbs least. */
export function warmTime(job: () => unknown, seconds = 1): number {
  let best = Number.POSITIVE_INFINITY;
  const end = performance.now() + 1000 * seconds;
  for (let run = 0; run < 15 || performance.now() < end; run++) {
    const began = performance.now();
    job();
    best = Math.min(best, performance.now() - began);
  }
  return best;
}

export interface Program {
  readonly file: string;
  readonly words: readonly string[];
  readonly input?: string;
  readonly cwd?: string;
}

export const BARE_NODE: Program = { file: process.execPath, words: ['-e', '0'] };

export function aufbau(...words: readonly string[]): Program {
  return { file: process.execPath, words: [resolve('dist/cli/aufbau.cjs'), ...words] };
}

/** A command as the user typed it. It finds `argument` in $0. */
export function shellCommand(command: string, argument = 'sh'): Program {
  return { file: 'sh', words: ['-c', command, argument] };
}

/** An empty folder that lasts until the benchmark ends. */
export function workFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'aufbau-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  return folder;
}

// Extra certificates are parsed at start-up, which would add the same large constant to every Node process.
const { NODE_EXTRA_CA_CERTS: _certificates, ...ENVIRONMENT } = process.env;

export function runProgram({ file, words, input, cwd }: Program): { milliseconds: number; stdout: string } {
  const began = performance.now();
  const { status, stdout, stderr, error } = spawnSync(file, words, {
    input,
    cwd,
    encoding: 'utf8',
    env: ENVIRONMENT,
    maxBuffer: 1 << 28,
  });
  const milliseconds = performance.now() - began;
  if (status !== 0) throw new Error(`${[file, ...words].join(' ')} failed: ${error?.message ?? stderr}`);
  return { milliseconds, stdout };
}

/** The median wall time of each program in milliseconds. They take turns, so that all meet the same noise. */
export function processTimes(programs: readonly Program[], runs: number): number[] {
  const times = programs.map((): number[] => []);
  const turns = [...programs.entries()];
  // In a fixed order, two programs can each keep to one core, of which one may be the slower.
  for (let run = 0; run < runs; run++)
    for (const [i, program] of turns.reverse()) times[i].push(runProgram(program).milliseconds);
  return times.map((list) => list.sort((a, b) => a - b)[list.length >> 1]);
}

/** The peak resident memory of a Node script, in megabytes. */
export function peakMemory(words: readonly string[]): number {
  const probe = 'data:text/javascript,process.on("exit",()=>console.log("\\n"+process.resourceUsage().maxRSS))';
  const { stdout } = runProgram({ file: process.execPath, words: ['--import', probe, ...words] });
  return Number(stdout.trim().split('\n').pop()) / 1024;
}
