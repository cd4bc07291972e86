// Every keyword of ld1.x and of its stand-alone ancestor, and what becomes of it here. docs/ld1.md shows this table.

interface Types {
  real: number;
  integer: number;
  logical: boolean;
  text: string;
}

export interface Keyword<Type extends keyof Types = keyof Types> {
  readonly type: Type;
  /** One that is `idle` is noted as without effect. One that is `refused` is an error if it is true. */
  readonly status: 'honoured' | 'idle' | 'refused';
  /** What it does or, unless it is honoured, why not. */
  readonly says: string;
  readonly range?: readonly [least: number, most: number];
  readonly choices?: readonly string[];
  /** It has one value for each test. */
  readonly list?: boolean;
}

export type Keywords = Readonly<Record<string, Keyword>>;
export type ValueOf<Entry extends Keyword> = Types[Entry['type']];

function real(says: string, least: number, most: number): Keyword<'real'> {
  return { type: 'real', status: 'honoured', says, range: [least, most] };
}

function integer(says: string, least: number, most: number): Keyword<'integer'> {
  return { type: 'integer', status: 'honoured', says, range: [least, most] };
}

function logical(says: string): Keyword<'logical'> {
  return { type: 'logical', status: 'honoured', says };
}

function text(says: string, choices?: readonly string[]): Keyword<'text'> {
  return { type: 'text', status: 'honoured', says, choices };
}

function idle<Type extends keyof Types>(type: Type, says: string): Keyword<Type> {
  return { type, status: 'idle', says };
}

export const MOST_TESTS = 100;
const POTENTIAL_STEPS = idle('text', "the steps of Aufbau's loop are not those of ld1.x, and are not written");

const MESH = {
  xmin: real('The first point of the mesh is exp(xmin)/Z', -20, 0),
  dx: real('The step of the mesh in ln r', 5e-4, 0.1),
  rmax: real('The end of the mesh', 2, 10000),
};
const SHARED = {
  atom: text('The element'),
  config: text("The configuration, or 'default'"),
  dft: text('The functional'),
  latt: integer("1 for Latter's tail", 0, 1),
  beta: idle('real', 'Aufbau chooses its own mixing'),
};

export const INPUT = {
  title: text('Printed above the results'),
  zed: real('The nuclear charge', 0.01, 118),
  ...SHARED,
  ...MESH,
  tr2: idle('real', 'Aufbau always converges the printed digits'),
  iswitch: integer('1 all-electron atom, 2 test, 3 generation, 4 LDA-1/2', 1, 4),
  rel: integer('0 Schrödinger, 1 scalar-relativistic, 2 Dirac', 0, 2),
  rel_dist: text('How a shell is shared between its two j', ['energy', 'average']),
  lsd: integer('1 for spin polarisation', 0, 1),
  isic: integer('1 for the Perdew-Zunger correction, of empty levels too', 0, 1),
  noscf: logical('Electrons that do not interact'),
  relpert: logical('Relativistic corrections to first order'),
  vdw: logical('The polarisability and C6'),
  cau_fact: real('The speed of light', 1, 1e9),
  rytoev_fact: real('Electronvolts in one rydberg', 1e-6, 1e9),
  nld: integer('The number of logarithmic derivatives', 0, 20),
  rlderiv: real('Their radius', 0.01, 100),
  eminld: real('Their lowest energy', -1000, 1000),
  emaxld: real('Their highest energy', -1000, 1000),
  deld: real('Their step in energy', 1e-6, 1000),
  rpwe: real('The radius of the partial-wave expansion', 0.01, 100),
  prefix: text('The start of the names of the files'),
  verbosity: text('More digits, and the energies of core and valence', ['low', 'high']),
  max_out_wfc: integer('The most orbitals in a .wfc file', 0, 1000),
  lsmall: logical('Writes the small components'),
  file_charge: text('A file for the all-electron density'),
  write_coulomb: logical('Writes the bare nucleus as a UPF file'),
} as const satisfies Keywords;

export const INPUTP = {
  pseudotype: integer('1 semilocal, 2 separable, 3 ultrasoft or PAW', 1, 3),
  file_pseudopw: text('The file to write. Its name selects the format'),
  author: text('Written to the UPF header'),
  zval: real('Checked against the valence charge', 0, 118),
  lloc: integer('The local channel, or −1 or −2 for a smoothed all-electron potential', -2, 4),
  rcloc: real('The radius of the local potential', -1, 20),
  tm: logical('Troullier-Martins orbitals in place of three Bessel functions'),
  rho0: real('The density of an s orbital at the origin', 0, 1000),
  nlcc: logical('A model core'),
  new_core_ps: logical('Two Bessel functions for the model core'),
  rcore: real('The radius of the model core', -1, 20),
  lpaw: logical('A PAW dataset'),
  lnc2paw: { type: 'logical', status: 'refused', says: 'the sphere of a PAW dataset holds the true atom here' },
  which_augfun: text('The shape of the augmentation functions', ['ae', 'psq', 'bessel', 'gauss', 'bg']),
  rmatch_augfun: real('Their radius', -1, 20),
  rmatch_augfun_nc: logical('The smaller rcut of each pair is that radius'),
  lsave_wfc: logical('Writes the partial waves to the UPF file'),
  lgipaw_reconstruction: logical('Writes GIPAW data'),
  use_paw_as_gipaw: logical('GIPAW data with the core orbitals only'),
  upf_v1_format: logical('Writes UPF version 1'),
  use_xsd: idle('logical', 'the file is UPF 2.0.1, which pw.x reads too'),
  file_recon: text('A file for the GIPAW partial waves'),
  file_chi: text('A file for the functions χ'),
  file_beta: text('A file for the projectors'),
  file_qvan: text('Files for the augmentation functions'),
  file_screen: text('A file for the screened and ionic potentials'),
  file_core: text('A file for the core and valence densities'),
  file_wfcaegen: text('A file for the all-electron reference states'),
  file_wfcncgen: text('A file for the norm-conserving orbitals'),
  file_wfcusgen: text('A file for the ultrasoft orbitals'),
  file_potscf: POTENTIAL_STEPS,
} as const satisfies Keywords;

export const TEST = {
  nconf: integer('The number of configurations', 1, MOST_TESTS),
  configts: { ...text('The valence shells of each'), list: true },
  lsdts: { ...integer('1 where one is polarised', 0, 1), list: true },
  file_pseudo: text('The file to test, in any format that Aufbau reads'),
  frozen_core: logical('The all-electron core keeps the orbitals of the first configuration'),
  ecutmin: real('The lowest cut-off of the Bessel test', 0, 2000),
  ecutmax: real('Its highest cut-off', 0, 2000),
  decut: real('Its step', 0.01, 2000),
  rm: real('The radius of its box', 0, 100),
  rcutv: real('The radius of the LDA-1/2 correction', -1, 100),
  file_pseudopw: text('The file that LDA-1/2 writes'),
  file_potscf: POTENTIAL_STEPS,
} as const satisfies Keywords;

export const CLASSIC = {
  ...SHARED,
  ...MESH,
  rel: integer('0 Schrödinger, 1 scalar-relativistic', 0, 1),
  ibound: integer('1 for a hard wall at rmax', 0, 1),
  rcut: idle('real', 'the exchange-correlation potential is stable at the nucleus, and is not cut'),
  file_pseudo: text('A pseudopotential, whose atom is solved'),
  oldps: idle('integer', 'the format of the file is told by its content'),
  file_wavefunctions: text('A file for the orbitals'),
  file_logder: text('The start of the names of the files of logarithmic derivatives'),
  rd: real('Their radius', 0, 100),
  emin: real('Their lowest energy', -1000, 1000),
  emax: real('Their highest energy', -1000, 1000),
  ne: integer('The number of their energies', 2, 100000),
} as const satisfies Keywords;
