interface WithBindings {
  binding(name: 'v8'): { setFlagsFromString(flags: string): void };
}

const FLAGS = [
  // The optimising compiler is to wait longer and inline less.
  '--interrupt-budget=1500000 --max-inlined-bytecode-size-cumulative=200',
  // Code that runs only a few times is not worth profiling, nor a pattern worth compiling.
  '--interrupt-budget-factor-for-feedback-allocation=48 --regexp-tier-up-ticks=200',
  // The young heap is to reach its full size in a few collections, which need no second thread.
  '--semi-space-growth-factor=4 --no-parallel-scavenge',
];

/**
 * In a run of under a second, V8's compilers cost more than they save on functions that are soon done with.
 * In a `veryShort` one, such as a plain atom, so does the quick compiler.
 * A code cache is only valid with the flags that it was written under, so call this once everything is loaded.
 */
export function tuneForShortRun({ veryShort = false }: { readonly veryShort?: boolean } = {}): void {
  if (process.env.AUFBAU_WRITE_CODE_CACHE) return;
  // This is Node 20's. Later versions have a cheaper compiler for such functions, and other names for these flags.
  if (!process.versions.v8.startsWith('11.3.')) return;
  // node:v8 has the same function, but loads all of Node's streams, which would cost more than this saves.
  const { noDeprecation } = process;
  try {
    process.noDeprecation = true;
    (process as unknown as WithBindings)
      .binding('v8')
      .setFlagsFromString([...FLAGS, ...(veryShort ? ['--no-sparkplug'] : [])].join(' '));
    process.noDeprecation = noDeprecation;
  } catch {
    // Node's own options can forbid both. The run is then only slower.
  }
}
