// The mode pp_test: logarithmic derivatives and dipole elements, in the reference or in another configuration.
import { nearestElement } from '../../atom/elements.js';
import { computeProperties } from '../../atom/properties/index.js';
import { electronCount, fullLabelOf, labelOf, type Shell } from '../../atom/shell.js';
import { fixed, joinLines } from '../../formats/text/numbers.js';
import { outside, sameSubshell } from '../../pseudo/check/configuration.js';
import { attempt, type Pair, solvePair } from '../../pseudo/check/pair.js';
import type { Generation } from '../../pseudo/generate/index.js';
import { integralOn } from '../../pseudo/generate/integrals.js';
import { pseudoLogDerivatives } from '../../pseudo/log-derivatives.js';
import type { PseudoAtom } from '../../pseudo/pseudo-atom.js';
import type { Channel } from '../../pseudo/pseudopotential.js';
import { sameChannel } from '../../pseudo/tabulated.js';
import { curveOf } from '../../radial/radial-function.js';
import type { AllElectron } from './all-electron.js';
import { energyLine, stateField } from './atom-listing.js';
import { readOrbitals, stateName } from './orbitals.js';
import { contextOf } from './properties.js';
import { channelName, type Pseudo, withFunction } from './pseudo.js';
import { heading, type Lines, type Session } from './session.js';
import { columnHeads, numberRow, unitLines, type Wave } from './tables.js';

/** Covalent radii in picometres, from hydrogen to radon. Heavier atoms take the last. */
const COVALENT_RADII = `32 93 123 90 82 77 75 73 72 71 154 136 118 111 106 102 99 98 203 174 144 132 122 118 117 117 116 115 117
  125 126 122 120 116 114 112 216 191 162 145 134 130 127 125 125 128 134 148 144 141 140 136 133 131 235 198 169 165 165
  164 163 162 185 161 159 159 158 157 156 156 156 144 134 130 128 126 127 130 134 149 148 147 146 146 145 145`;
const USUAL_STEP = 0.01;
const MOST_ENERGIES = 20_000;

/** The pseudo-atom under test, in each form that has a solution. */
interface Trial {
  readonly semilocal: PseudoAtom;
  readonly separable?: PseudoAtom;
  readonly waves: readonly Wave[];
  readonly lines: Lines;
}

function covalentRadius(z: number): number {
  const radii = COVALENT_RADII.split(/\s+/);
  return Math.round(Number(radii[Math.min(nearestElement(z), radii.length) - 1]) / 0.529177) / 100;
}

function testShells({ settings, workplace }: Session, { semilocal }: Pseudo, { plan }: AllElectron): Shell[] {
  const { core } = semilocal.plan;
  const option = settings.has('PPTestOrbitals') ? 'PPTestOrbitals' : 'PPTestAEDir';
  const resolution = { polarised: plan.polarised, dirac: semilocal.ion.spinOrbit };
  const shells =
    option === 'PPTestOrbitals' ? readOrbitals(settings, option, resolution, workplace.note) : plan.configuration;
  const held = (among: readonly Shell[], shell: Shell): number =>
    electronCount(among.filter((s) => sameSubshell(s, shell)));
  const thawed = core.find(
    (shell) => shells.some((s) => sameSubshell(s, shell)) && held(shells, shell) !== held(core, shell),
  );
  if (thawed) settings.fail(option, `changes ${labelOf(thawed)}, which is frozen in the core`);
  const valence = outside(core, shells);
  if (electronCount(valence) === 0) settings.fail(option, 'has no valence electron');
  return valence;
}

function selfConsistentTrial(session: Session, pseudo: Pseudo, reference: AllElectron): Trial {
  const { settings, workplace } = session;
  const spin = reference.plan.polarised;
  if (spin && pseudo.semilocal.ion.spinOrbit)
    settings.fail('PPTestSCF', 'cannot polarise a potential that has spin-orbit coupling');
  const valence = testShells(session, pseudo, reference);
  const solve = ({ ion, plan }: Generation, atom?: Pair['atom']): Pair =>
    solvePair({ ion, recipe: plan.atom, external: workplace.external }, { core: plan.core, valence, spin, atom });
  const { atom, pseudo: semilocal } = solve(pseudo.semilocal);
  const outcome = attempt(() => solve(pseudo.separable, atom));
  if (typeof outcome === 'string') workplace.note(`WARNING: the Kleinman-Bylander atom has no solution: ${outcome}`);
  const separable = typeof outcome === 'string' ? undefined : outcome.pseudo;
  const level = ({ orbitals }: Pick<PseudoAtom, 'orbitals'>, shell: Shell): string =>
    session.energy(orbitals.find((other) => fullLabelOf(other) === fullLabelOf(shell))?.energy ?? 0, 12, 5);
  const rise = (total: number, { pseudoAtom }: Generation): number => total - pseudoAtom.energy.total;
  const lines = [
    '',
    `Self-consistent pseudo-atom [${session.output.energySymbol}]:`,
    `     State   Occupation       AE          PS${separable ? '          KB' : ''}`,
    ...semilocal.orbitals.map(
      (orbital) =>
        stateField(orbital, 7) +
        fixed(orbital.occupation, 6, 2) +
        [atom, semilocal, ...(separable ? [separable] : [])].map((each) => level(each, orbital)).join(''),
    ),
    energyLine(session, 'Total energy (PS)', semilocal.energy.total),
    energyLine(session, 'Excitation energy (AE)', atom.energy.total - pseudo.semilocal.atom.energy.total),
    energyLine(session, 'Excitation energy (PS)', rise(semilocal.energy.total, pseudo.semilocal)),
    separable && energyLine(session, 'Excitation energy (KB)', rise(separable.energy.total, pseudo.separable)),
  ];
  const waves = semilocal.orbitals.map((orbital) => withFunction(orbital, curveOf(orbital.large)));
  return { semilocal, separable, waves, lines };
}

function logDerivativeTest(session: Session, pseudo: Pseudo, { atom }: AllElectron, trial: Trial): Lines {
  const { settings, workplace, input, output } = session;
  const given = input.length * settings.number('LogDerivativeRadius', 0, { least: 0, most: 20 / input.length });
  if (given > 0 && given < 0.05) settings.fail('LogDerivativeRadius', 'must be 0, or at least 0.05 bohr');
  const radius = given || covalentRadius(atom.z);
  const range = { least: -100 / input.energy, most: 100 / input.energy };
  const [most, least] = ['LogDerivativeEnergyMax', 'LogDerivativeEnergyMin'].map((name) =>
    settings.has(name) ? input.energy * settings.number(name, 0, range) : undefined,
  );
  const step = input.energy * settings.number('LogDerivativeEnergyStep', 0, { ...range, least: 0 }) || USUAL_STEP;

  const channels = trial.waves.filter(
    (wave, i) => trial.waves.findIndex((w) => sameChannel(w, wave) && w.spin === wave.spin) === i,
  );
  const lines = channels.flatMap(({ l, j, spin }) => {
    const channel: Channel = { l, j };
    const levels = trial.waves
      .filter((wave) => sameChannel(wave, channel) && wave.spin === spin)
      .map(({ energy }) => energy);
    const [from, to] = [least ?? Math.min(...levels) - 1, most ?? Math.max(...levels) + 1];
    if (!(to > from))
      settings.fail(
        most === undefined ? 'LogDerivativeEnergyMin' : 'LogDerivativeEnergyMax',
        'leaves no range of energies',
      );
    if ((to - from) / step > MOST_ENERGIES)
      settings.fail('LogDerivativeEnergyStep', `gives over ${MOST_ENERGIES} energies`);
    const { energies = [], curves = [] } =
      computeProperties(atom, { logDerivatives: { radius, from, to, step, lMax: l } }, contextOf(session))
        .logDerivatives ?? {};
    const [genuine] = curves.filter((curve) => sameChannel(curve, channel) && curve.spin === (spin ?? curve.spin));
    const own = (['semilocal', 'separable'] as const).flatMap((form) => {
      const field = trial[form];
      const which = { ...channel, spin: Number(spin === 'down') };
      return field ? [pseudoLogDerivatives(pseudo[form].ion, field, which, radius, energies)] : [];
    });
    const name = channelName(channel) + (spin ? { up: 'up', down: 'dn' }[spin] : '');
    const rows = energies.map((energy, i) =>
      numberRow([
        energy / output.energy,
        ...[genuine.logDerivative, ...own].map((curve) => (curve[i] - 1 / radius) * output.length),
      ]),
    );
    const title = `# Logarithmic derivative R'/R at r = ${session.length(radius, 0, 6)}.`;
    const heads = columnHeads(['e', 'ld_ae(e)', 'ld_pp(e)', 'ld_kb(e)'].slice(0, 2 + own.length));
    workplace.write(`tests/ld-${name}`, joinLines([title, ...unitLines(session), ...heads, ...rows]));
    return [
      `  Computing logarithmic derivative for states: ${name}`,
      `    Minimum energy: ${session.energy(from, 6, 3)} ${output.energySymbol}`,
      `    Maximum energy: ${session.energy(to, 6, 3)} ${output.energySymbol}`,
    ];
  });
  return [
    '',
    'Logarithmic Derivatives:',
    `  Diagnostic radius: ${session.length(radius, 6, 3)} ${output.lengthSymbol}`,
    `  Energy step:       ${session.energy(step, 6, 3)} ${output.energySymbol}`,
    ...lines,
  ];
}

/** |∫ R_a R_b r³ dr| over the mesh, for every pair of one spin, whether or not the angles allow the transition. */
function dipoleTest(session: Session, { waves, mesh }: AllElectron, trial: Trial): Lines {
  const edges = Float64Array.from({ length: 61 }, (_, i) => Math.log(mesh.last) - (60 - i) / 4);
  const element = (a: Wave, b: Wave): string => {
    const product = (r: number): number =>
      a.components.reduce((sum, { profile }, i) => sum + profile(r)[0] * (b.components[i]?.profile(r)[0] ?? 0), 0);
    return session.length(Math.abs(integralOn(edges, (r) => product(r) * r ** 3, 0)), 11, 4);
  };
  const pairs = trial.waves.flatMap((own) =>
    waves.filter((wave) => stateName(wave) === stateName(own)).map((genuine) => ({ own, genuine })),
  );
  const rows = pairs.flatMap((a, i) =>
    pairs
      .filter((b, k) => k > i && a.own.spin === b.own.spin)
      .map(
        (b) =>
          `     ${`${stateName(a.own)} -- ${stateName(b.own)}`.padEnd(11)}${element(a.genuine, b.genuine)}${element(a.own, b.own)}`,
      ),
  );
  return ['', 'Dipole Matrix Elements:', '      States           AE         PS', ...rows, ''];
}

/** Whether the two atoms differ in some occupation of the valence. */
function differs({ waves }: AllElectron, { semilocal }: Pseudo, trial: Trial): boolean {
  const occupied = (list: readonly Wave[]): string =>
    list
      .flatMap((wave) => (wave.occupation > 0 ? stateName(wave) + wave.occupation.toFixed(6) : []))
      .sort()
      .join();
  return occupied(outside(semilocal.plan.core, waves)) !== occupied(trial.waves);
}

export function runTests(session: Session, pseudo: Pseudo, reference: AllElectron): void {
  const { settings, workplace } = session;
  const [own, other] = [pseudo.solved.atom, reference.atom];
  if (own.z !== other.z || own.method.relativity !== other.method.relativity)
    settings.fail('PPTestAEDir', 'holds an atom with another nucleus or wave equation than that of pp/data');
  if (other.method.spin && other.method.relativity === 'dirac')
    settings.fail('PPTestAEDir', 'holds a polarised Dirac atom, which has no counterpart among pseudo-atoms');
  const tests = settings.flags('PPTests', ['ld', 'dm']);
  const scf = settings.logical('PPTestSCF');
  if (other.method.spin && !scf) settings.fail('PPTestSCF', 'must be yes, as the all-electron atom is polarised');
  const trial = scf
    ? selfConsistentTrial(session, pseudo, reference)
    : {
        semilocal: pseudo.semilocal.pseudoAtom,
        separable: pseudo.separable.pseudoAtom,
        waves: pseudo.waves,
        lines: [],
      };
  if (tests.length > 0 && (differs(reference, pseudo, trial) || own.method.xc !== other.method.xc)) {
    workplace.note(
      'WARNING: the tests compare atoms with different occupations or functionals: see PPTestAEDir and PPTestOrbitals',
    );
  }
  const lines = [
    ...trial.lines,
    ...(tests.includes('ld') ? logDerivativeTest(session, pseudo, reference, trial) : []),
    ...(tests.includes('dm') ? dipoleTest(session, reference, trial) : []),
  ];
  session.show([...heading('Pseudopotential Testing'), ...lines]);
  workplace.write('tests/info', joinLines(lines));
}
