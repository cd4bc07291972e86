// Both atoms in each test configuration, with their reports and their files.
import type { Atom } from '../../atom/atom.js';
import type { AtomRecipe } from '../../atom/recipe.js';
import { solveAtom } from '../../atom/solve-atom.js';
import { interpolator } from '../../numerics/interpolation.js';
import { scaled } from '../../numerics/tables.js';
import { formatShells } from '../../pseudo/check/configuration.js';
import { type Pair, solvePair } from '../../pseudo/check/pair.js';
import { type ExpansionTerm, findGhosts, sweepEnergies } from '../../pseudo/check/probes.js';
import { ionFromTable } from '../../pseudo/ion-from-table.js';
import type { PseudoAtom } from '../../pseudo/pseudo-atom.js';
import type { PseudoIon } from '../../pseudo/pseudo-ion.js';
import type { Pseudopotential } from '../../pseudo/pseudopotential.js';
import { sameChannel } from '../../pseudo/tabulated.js';
import { channelName } from '../../pseudo/tabulated-semilocal.js';
import type { Workplace } from '../dialect.js';
import { warnOfGhosts } from '../ghosts.js';
import type { Job } from './input/job.js';
import { radiusBelow } from './input/mesh.js';
import { allElectronStates, coreStates, type Test } from './input/pseudo-states.js';
import type { Testing } from './input/read.js';
import { configurationOf, type State, shellsOf } from './input/states.js';
import {
  announceScan,
  SPIN_ENDINGS,
  scanFile,
  scannedChannels,
  writeCharge,
  writeLogDerivatives,
  writeOrbitals,
} from './output/atom-files.js';
import { onMesh, waveFile } from './output/columns.js';
import { indented, type Line, orbitalOf, printLines } from './output/lines.js';
import { besselReport, testReport, testSummary } from './output/test-report.js';
import { atomRecipe, printAtom } from './run-atom.js';

/** The potential under test. */
export interface Subject {
  readonly ion: PseudoIon;
  readonly expansion: readonly ExpansionTerm[];
  /** The atoms of the generation, which a test in their configuration does not solve again. */
  readonly solved?: { readonly atom: Atom; readonly pseudo: PseudoAtom; readonly valence: readonly State[] };
}

/** The core of the first test, shared equally between the spins where a later one is polarised. */
function frozenCoreOf(job: Job, first: Test, { polarised }: Test): Pick<AtomRecipe, 'frozenCore'> {
  const shells = formatShells(shellsOf(coreStates(job.states, first)));
  const whole = shellsOf(allElectronStates(job.states, job.splitting, first));
  const halves = whole.flatMap((shell) =>
    (['up', 'down'] as const).map((spin) => ({ ...shell, spin, occupation: shell.occupation / 2 })),
  );
  return shells === '' ? {} : { frozenCore: { shells, reference: formatShells(polarised ? halves : whole) } };
}

function testRecipe(job: Job, { tests, frozenCore }: Testing, test: Test): AtomRecipe {
  const recipe = atomRecipe(job, allElectronStates(job.states, job.splitting, test));
  return frozenCore && test !== tests[0] ? { ...recipe, ...frozenCoreOf(job, tests[0], test) } : recipe;
}

/** The pseudo-orbitals, then the all-electron ones with their sign in the tail. */
function pseudoWaveFile({ mesh }: Job, { states }: Test, { atom, pseudo }: Pair): string {
  const own = states.map((state) => ({
    label: state.label,
    values: onMesh(mesh, orbitalOf(pseudo.orbitals, state)?.large),
  }));
  const genuine = states.map((state, i) => {
    const values = onMesh(mesh, orbitalOf(atom.orbitals, state)?.large);
    const tail = values.findLastIndex((value) => Math.abs(value) > 1e-2);
    return { label: state.label, values: values[tail] * own[i].values[tail] < 0 ? scaled(values, -1) : values };
  });
  return waveFile(mesh, [...own, ...genuine]);
}

function writePseudoScan(job: Job, pair: Pair, terms: Subject['expansion'], stem: string, workplace: Workplace): void {
  const { scan } = job;
  if (!scan) return;
  const request = {
    energies: scan.energies,
    channels: scannedChannels(job, scan),
    radius: announceScan(job, scan, workplace),
    expansion: { terms, radius: radiusBelow(job, scan.expansionRadius) },
  };
  printLines(workplace, ['Computing the partial wave expansion']);
  pair.atom.channels.forEach(({ spin }, index) => {
    const sweeps = sweepEnergies(pair, index, request);
    workplace.write(
      `${stem}ps.dlog${spin ? SPIN_ENDINGS[spin] : ''}`,
      scanFile(
        scan,
        sweeps.map(({ logDerivative }) => logDerivative),
      ),
    );
    workplace.write(
      `${job.prefix}.pwe`,
      scanFile(
        scan,
        sweeps.map(({ expansionError }) => expansionError.map((error) => 100 * error)),
      ),
    );
  });
}

/** Returns the atoms of the first test. */
export function runTests(job: Job, testing: Testing, { ion, expansion, solved }: Subject, workplace: Workplace): Pair {
  const { external } = workplace;
  const { tests, bessel } = testing;
  const model = { ion, recipe: job.recipe, external };
  const pairs: Pair[] = [];
  const summary: Line[] = [];
  for (const [index, test] of tests.entries()) {
    const [first] = pairs;
    const states = allElectronStates(job.states, job.splitting, test);
    const recipe = testRecipe(job, testing, test);
    const known = !test.polarised && !recipe.frozenCore && solved?.atom.config === recipe.config ? solved : undefined;
    const atom = known?.atom ?? solveAtom(recipe, { external, start: first?.atom ?? solved?.atom });
    printAtom(job, { atom, states, valence: job.verbose ? test.states : undefined }, workplace);
    const stem = `${job.prefix}${tests.length > 1 ? index + 1 : ''}`;
    writeOrbitals(job, atom, states, `${stem}.wfc`, workplace);
    writeCharge(job, atom, workplace);
    writeLogDerivatives(job, atom, `${stem}.dlog`, workplace);

    const core = shellsOf(coreStates(states, test));
    const valence = shellsOf(test.states);
    const pair =
      known && configurationOf(known.valence) === configurationOf(test.states)
        ? { core, valence, model, atom, pseudo: known.pseudo }
        : solvePair(model, { core, valence, atom, spin: test.polarised, start: first });
    pairs.push(pair);
    const run = { test, pair, first };
    workplace.write(`${stem}ps.wfc`, pseudoWaveFile(job, test, pair));
    writePseudoScan(job, pair, expansion, stem, workplace);
    printLines(workplace, [...testReport(job, run), ...(bessel ? besselReport(run, bessel) : [])]);
    summary.push(...testSummary(job, run));
  }
  workplace.write(`${job.prefix}.test`, indented(summary));
  return pairs[0];
}

/** The partial waves of a file or else its orbitals, in the channels that have one for each projector. */
function expansionOf(
  { grid, projectors, partialWaves, orbitals }: Pseudopotential,
  workplace: Workplace,
): ExpansionTerm[] {
  return projectors.flatMap((projector, i) => {
    const { l, j } = projector;
    const twins = projectors.filter((other) => sameChannel(other, projector));
    const own = orbitals.filter((orbital) => sameChannel(orbital, projector));
    const values =
      partialWaves?.[i].pseudo ?? (own.length >= twins.length ? own[twins.indexOf(projector)].values : undefined);
    const curve = (table: Float64Array): ExpansionTerm['pseudo'] => interpolator(grid.radius, table, { power: l + 1 });
    if (values) return { l, j, pseudo: curve(values), projector: curve(projector.values) };
    workplace.note(
      `the file lacks the partial waves of ${channelName(projector)}, whose column of the .pwe file is therefore 0`,
    );
    return [];
  });
}

export function runFileTests(job: Job, testing: Testing, source: Pseudopotential, workplace: Workplace): void {
  const subject = { ion: ionFromTable(source), expansion: job.scan ? expansionOf(source, workplace) : [] };
  warnOfGhosts(findGhosts(runTests(job, testing, subject, workplace)), workplace);
}
