interface Subcommand {
  readonly name: string;
  readonly summary: string;
  /** Its usual paths, which the build runs in an empty folder to fill the code cache. They may name files in examples/. */
  readonly typicalRuns?: readonly (readonly string[])[];
  /** A link to the command with one of these names runs this subcommand, with the arguments given here. */
  readonly links?: Readonly<Record<string, readonly string[]>>;
}

/** Each subcommand is the file of that name in commands/, which exports `define(command)`. */
export const COMMANDS: readonly Subcommand[] = [
  {
    name: 'solve',
    summary: 'solve atoms and ions with all their electrons',
    typicalRuns: [
      ['C', 'O'],
      ['U', '--nist', 'rlda'],
    ],
  },
  {
    name: 'generate',
    summary: 'make and check pseudopotentials',
    typicalRuns: [['Si', '-o', 'Si.upf', '-o', 'Si.psp8']],
  },
  { name: 'check', summary: 'test pseudopotential files: ghosts, transferability, cut-offs' },
  { name: 'convert', summary: 'write a pseudopotential file in another format' },
  { name: 'plot', summary: 'draw figures as SVG or PNG', typicalRuns: [['C', '--figure', 'all']] },
  { name: 'web', summary: 'serve the workbench on this machine' },
  { name: 'tune', summary: 'search for a recipe with a low cut-off and small errors' },
  { name: 'verify', summary: 'score potentials in solids, with pw.x or ABINIT, against all-electron results' },
  {
    name: 'basis',
    summary: 'find confined orbitals for codes with an atomic basis',
    typicalRuns: [['Si', '-o', 'Si.pao']],
  },
  {
    name: 'ld1',
    summary: "run an input of Quantum ESPRESSO's ld1.x",
    typicalRuns: [['examples/ld1/oxygen-paw.in'], ['examples/ld1/silicon-nc.in'], ['examples/ld1/iron.in']],
    links: { 'ld1.x': [] },
  },
  {
    name: 'ape',
    summary: 'run an input of APE',
    typicalRuns: [['examples/ape/silicon.ape']],
    links: { ape: [] },
  },
  {
    name: 'oncvpsp',
    summary: 'run an input of ONCVPSP',
    typicalRuns: [['examples/oncvpsp/silicon.dat']],
    links: { 'oncvpsp.x': [], 'oncvpspnr.x': ['--relativity', 'none'], 'oncvpspr.x': ['--relativity', 'dirac'] },
  },
  {
    name: 'adpack',
    summary: 'run an input of ADPACK',
    typicalRuns: [['examples/adpack/Si-vps.inp']],
    links: { adpack: [] },
  },
  {
    name: 'run',
    summary: "run another program's input, whichever program that is",
    typicalRuns: [['examples/oncvpsp/silicon.dat']],
  },
];
