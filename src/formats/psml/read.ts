import { interpolator } from '../../numerics/interpolation.js';
import { scaled } from '../../numerics/tables.js';
import type { Channel, Grid, PseudoOrbital, SemilocalPotential } from '../../pseudo/pseudopotential.js';
import { extent, projectorOf, timesPower } from '../../pseudo/tabulated.js';
import { joinSemilocal, orbitalsOverJ } from '../../pseudo/tabulated-semilocal.js';
import { joinSpinOrbit, operatorOf, type Term } from '../../pseudo/tabulated-separable.js';
import type { FileContent } from '../format.js';
import { type FileFunctional, fromLibxcIds, namedOrForeign } from '../functionals.js';
import { gridOf, linearStep, logarithmicStep, shiftedParameters } from '../grids.js';
import { isProvenance } from '../provenance.js';
import { LETTERS, shellOf } from '../shells.js';
import { parseXml, type XmlElement } from '../text/xml.js';
import { checkRadii, FEWEST_POINTS } from '../validate.js';
import { gentleGrid, LIBXC } from './common.js';

const PLAIN_SETS = ['scalar_relativistic', 'non_relativistic', 'spin_average'];

function radiiOf(grid: XmlElement): Float64Array {
  const radius = grid.required('grid-data').numbers(grid.integer('npts', FEWEST_POINTS));
  checkRadii(radius, grid.line);
  return radius;
}

/** Puts the functions of a file on one grid. Each has the grid of the nearest element around it that has any. */
class Tables {
  readonly grid: Grid;
  private readonly radii = new Map<XmlElement, Float64Array>();

  constructor(root: XmlElement, notes: string[]) {
    const visit = (element: XmlElement, inherited: Float64Array | undefined): void => {
      const own = element.children.find(({ name }) => name === 'grid');
      const radius = own ? radiiOf(own) : inherited;
      if (element.name === 'data') this.radii.set(element, radius ?? element.fail('these data have no grid'));
      for (const child of element.children) visit(child, radius);
    };
    visit(root, undefined);
    const longest =
      [...this.radii.values()].sort((a, b) => b[b.length - 1] - a[a.length - 1])[0] ??
      root.fail('the file holds no data');
    // Generators pick points from their own grid, which leaves no smooth map from index to radius to integrate with.
    const smooth = linearStep(longest) ?? logarithmicStep(longest) ?? shiftedParameters(longest);
    this.grid = smooth ? gridOf(longest) : gentleGrid(longest[longest.length - 1]);
    if (!smooth)
      notes.push(
        `the tables are interpolated from an uneven grid to a smooth one of ${this.grid.radius.length} points`,
      );
  }

  /** The function inside an element. It may stop before its grid does, and is `beyond` from there on. */
  of(element: XmlElement, beyond: (r: number) => number = () => 0): Float64Array {
    const data = element.required('data');
    const all = this.radii.get(data) ?? this.grid.radius;
    const values = data.numbers(data.word('npts') ? data.integer('npts', 2, all.length) : all.length);
    const radius = all.subarray(0, values.length);
    const end = extent(radius, values);
    return this.grid.radius.map(interpolator(radius, values, { beyond, breaks: [end] }));
  }
}

function channelOf(element: XmlElement, withJ: boolean): Channel {
  const l = [...LETTERS].indexOf(element.word('l')?.toLowerCase() ?? '');
  if (l < 0) element.fail(`expected one of the letters ${LETTERS} for l of <${element.name}>`);
  return { l, j: withJ ? element.number('j') : undefined };
}

/** The members of the first of `sets` that the file has among the groups of one kind. */
function members(root: XmlElement, group: string, member: string, sets: readonly string[]): XmlElement[] {
  const found = sets.map((set) =>
    root
      .all(group)
      .flatMap((parent) => parent.all(member).filter((child) => (child.word('set') ?? parent.word('set')) === set)),
  );
  return found.find((elements) => elements.length > 0) ?? [];
}

function readFunctional(specification: XmlElement, notes: string[]): FileFunctional {
  const parts = specification
    .all('functional')
    .map((part) => ({ id: part.integer('id'), weight: part.word('weight') ? part.number('weight') : 1 }));
  if (parts.length === 0) return {};
  const xc = parts.every(({ weight }) => weight === 1) ? fromLibxcIds(parts.map(({ id }) => id)) : undefined;
  return namedOrForeign(xc, LIBXC, parts.map(({ id, weight }) => `${id}*${weight}`).join('+'), notes);
}

function readTerms(root: XmlElement, tables: Tables): Term[] {
  const { radius } = tables.grid;
  const terms = (sets: readonly string[]): Term[] =>
    members(root, 'nonlocal-projectors', 'proj', sets).map((element) => ({
      ...projectorOf(channelOf(element, sets[0] === 'lj'), radius, timesPower(radius, tables.of(element), 1)),
      strength: element.number('ekb'),
    }));
  const resolved = terms(['lj']);
  if (resolved.length > 0) return resolved;
  const [average, difference] = [terms(PLAIN_SETS), terms(['spin_orbit'])];
  return difference.length > 0 ? joinSpinOrbit(tables.grid, { average, difference }) : average;
}

/** `spinOrbit` says whether the projectors have j, and is undefined without projectors. The potentials must agree. */
function readSemilocal(
  root: XmlElement,
  tables: Tables,
  charge: number,
  spinOrbit: boolean | undefined,
  notes: string[],
): SemilocalPotential[] {
  const potentials = (sets: readonly string[]): SemilocalPotential[] =>
    members(root, 'semilocal-potentials', 'slps', sets).map((element) => ({
      ...channelOf(element, sets[0] === 'lj'),
      values: tables.of(element, (r) => (sets[0] === 'spin_orbit' ? 0 : -charge / r)),
      matchingRadius: element.known('rc'),
    }));
  const [resolved, average, difference] = [potentials(['lj']), potentials(PLAIN_SETS), potentials(['spin_orbit'])];
  const withJ = resolved.length > 0 ? resolved : difference.length > 0 ? joinSemilocal({ average, difference }) : [];
  if (spinOrbit === false && withJ.length > 0)
    notes.push('the spin-orbit potentials are left out, as the file has no projectors for them');
  if (spinOrbit) return withJ.length > 0 ? withJ : joinSemilocal({ average, difference });
  return spinOrbit === undefined && withJ.length > 0 ? withJ : average;
}

/** The shells of the configuration with their functions, and then the functions of other states. */
function readOrbitals(root: XmlElement, tables: Tables, spinOrbit: boolean): PseudoOrbital[] {
  const shellAt = (element: XmlElement, occupation: number): PseudoOrbital =>
    shellOf(element.integer('n', 1, 9), channelOf(element, false).l, occupation);
  const overJ = (orbitals: PseudoOrbital[]): PseudoOrbital[] => (spinOrbit ? orbitalsOverJ(orbitals) : orbitals);
  const orbitals = overJ(
    root
      .required('valence-configuration')
      .all('shell')
      .map((shell) => shellAt(shell, shell.number('occupation'))),
  );
  for (const element of members(
    root,
    'pseudo-wave-functions',
    'pswf',
    spinOrbit ? ['lj', ...PLAIN_SETS] : PLAIN_SETS,
  )) {
    const state = {
      ...shellAt(element, element.word('energy_level') === '0' ? -1 : 0),
      energy: element.known('energy_level'),
    };
    const values = timesPower(tables.grid.radius, tables.of(element), 1);
    for (const one of element.word('j') && spinOrbit ? [{ ...state, j: element.number('j') }] : overJ([state])) {
      const at = orbitals.findIndex(({ label, j }) => label === one.label && j === one.j);
      if (at < 0) orbitals.push({ ...one, values });
      else orbitals[at] = { ...one, values, occupation: orbitals[at].occupation };
    }
  }
  return orbitals;
}

export function readPsml(text: string, notes: string[]): FileContent {
  const root = parseXml(text).required('psml');
  if ((root.word('energy_unit') ?? 'hartree') !== 'hartree' || (root.word('length_unit') ?? 'bohr') !== 'bohr') {
    root.fail('PSML is in hartree and bohr, but this file names other units');
  }
  const specification = root.optional('header') ?? root.required('pseudo-atom-spec');
  const valenceCharge = specification.number('z-pseudo');
  const tables = new Tables(root, notes);
  const { grid } = tables;
  const density = (element: XmlElement | undefined): Float64Array | undefined =>
    element && scaled(tables.of(element), 1 / (4 * Math.PI));
  const terms = readTerms(root, tables);
  const projectorsHaveJ = terms.length > 0 ? terms[0].j !== undefined : undefined;
  const semilocal = readSemilocal(root, tables, valenceCharge, projectorsHaveJ, notes);
  const spinOrbit = projectorsHaveJ ?? semilocal[0]?.j !== undefined;
  const localElement = root.optional('local-potential');
  const localL = /^l=(\d)$/.exec(localElement?.word('type') ?? '')?.[1];
  const inputs = root.all('input-file').map((element) => element.text.replace(/^\s*\n/, '').trimEnd());
  const level = specification.word('relativity');
  const energy = specification.children.find(({ name }) => name === 'annotation')?.known('pseudo-energy');
  const generator = root.all('provenance').at(-1)?.word('creator');
  return {
    ...readFunctional(specification, notes),
    ...operatorOf(terms),
    z: specification.number('atomic-number'),
    valenceCharge,
    relativity: spinOrbit ? 'dirac' : level === 'no' ? 'none' : 'scalar',
    grid,
    local: localElement && tables.of(localElement, (r) => -valenceCharge / r),
    localChannel: localL === undefined ? undefined : Number(localL),
    semilocal: semilocal.length > 0 ? semilocal : undefined,
    orbitals: readOrbitals(root, tables, spinOrbit),
    valenceDensity: timesPower(grid.radius, tables.of(root.required('valence-charge')), 2),
    coreDensity: density(
      specification.word('core-corrections') === 'yes' ? root.required('pseudocore-charge') : undefined,
    ),
    valenceKineticDensity: density(root.optional('valence-kinetic-energy-density')),
    coreKineticDensity: density(root.optional('pseudocore-kinetic-energy-density')),
    totalEnergy: energy,
    generator: inputs.some(isProvenance) ? undefined : generator,
    generatorInput: inputs.findLast((input) => !isProvenance(input)),
    comment: inputs.find(isProvenance),
  };
}
