// What APE prints of a pseudopotential and of its Kleinman-Bylander form.
import { fixed, scientific } from '../../formats/text/numbers.js';
import type { Curve } from '../../numerics/curve.js';
import type { GonzeAnalysis } from '../../pseudo/check/report.js';
import { smoothEdges } from '../../pseudo/generate/integrals.js';
import { innerSolution } from '../../pseudo/schemes/inner-solution.js';
import { sameChannel } from '../../pseudo/tabulated.js';
import { derivativeOf, valueAt } from '../../radial/radial-function.js';
import { stateField } from './atom-listing.js';
import { defaultRadius, outermostOf } from './components.js';
import { stateName } from './orbitals.js';
import type { Component, Pseudo } from './pseudo.js';
import type { Lines, Session } from './session.js';

const SCHEMES: Readonly<Record<string, string>> = {
  hamann: 'Hamann',
  tm: 'Troullier-Martins',
  rtm: 'Relativistic Troullier-Martins',
  mrpp: 'MRPP',
  rmrpp: 'Relativistic MRPP',
};

/** A potential counts as present where it exceeds this, in hartree. */
const LOCALISED = 1e-3;

function waveLine(session: Session, { solved }: Pseudo, { state, channel }: Component): string {
  const { node, peak } = outermostOf(session, solved, state);
  const usual = channel.plan.recipe.scheme === 'hamann' ? defaultRadius(session, solved, state) : 0;
  const radii = session.length(node, 15, 3) + session.length(peak, 14, 3) + session.length(usual, 18, 3);
  return stateField(state, 5) + fixed(state.occupation, 7, 2) + radii;
}

function componentLines(session: Session, { state, channel, scale }: Component): Lines {
  const { scheme = '', radius } = channel.plan.recipe;
  const [{ reference, constants = [] }] = channel.waves;
  const head = [`  State: ${stateName(state)}`, `    Scheme: ${SCHEMES[scheme]}`];
  const core = `    Core radius: ${session.length(radius, 7, 3)}`;
  if (scheme === 'hamann') {
    const matching = `${core}     Matching Radius: ${session.length(reference.radius, 7, 3)}`;
    return [...head, matching, `    cl  = ${session.energy(constants[0], 16, 10)}`];
  }
  const entries = constants.map(
    (c, k) => `${`c${2 * k}`.padEnd(3)} = ${scientific(k === 0 ? c + Math.log(scale) : c, 9).padStart(16)}`,
  );
  const rows = entries.flatMap((_, k) => (k % 2 === 0 ? [`      ${entries.slice(k, k + 2).join('   ')}`] : []));
  return [...head, core, '    Coefficients:', ...rows, ''];
}

/** Each state is solved again in its screened potential, and compared with the all-electron one at the radius. */
function consistencyLines(session: Session, { semilocal, components }: Pseudo): Lines {
  return components.flatMap(({ state, channel }) =>
    channel.waves.map(({ reference }, k) => {
      const { radius, derivatives } = reference;
      const potential = channel.semilocal?.screened ?? semilocal.local.screened;
      const { wave, norm } = innerSolution(reference, potential, smoothEdges(channel.plan.recipe.radius, radius));
      const own = { ...state, n: state.n + k };
      const level = semilocal.pseudoAtom.orbitals.find((orbital) => orbital.n === own.n && sameChannel(orbital, own));
      const tests = [norm / reference.norm, valueAt(derivativeOf(wave), radius) / derivatives[1]];
      return `${stateField(own, 4)}${session.energy(level?.energy ?? 0, 11, 5)}${fixed(tests[0], 15, 7)}${fixed(tests[1], 12, 7)}`;
    }),
  );
}

export function generationLines(session: Session, pseudo: Pseudo): Lines {
  const { core } = pseudo.semilocal;
  return [
    '',
    'Pseudo atom information:',
    '  Wavefunction info:',
    '    State   Occupation    Node radius   Peak radius   Default core radius',
    ...pseudo.components.map((component) => waveLine(session, pseudo, component)),
    '',
    'Pseudopotential Generation:',
    ...pseudo.components.flatMap((component) => componentLines(session, component)),
    ...(core ? ['', 'Core Correction:', `  Radius: ${session.length(core.radius, 7, 3)}`] : []),
    '',
    'Pseudopotentials Self-Consistency:',
    `  State  Eigenvalue [${session.output.energySymbol.padEnd(2)}]    Norm Test   Slope Test`,
    ...consistencyLines(session, pseudo),
  ];
}

/** The Vanderbilt function as v0 exp(v1 r² + v2 r⁴ + v3 r⁶). */
function localLines(session: Session, { separable: { local, plan } }: Pseudo): Lines {
  const { l } = plan.recipe.local;
  if (l !== undefined) return [`  l-component used as local: ${l}`];
  const radius = local.radius / session.output.length;
  const exponent = [-3 / 2, 3 / 4, -1 / 6].map((c, k) => fixed(c / radius ** (2 * k + 2), 12, 6)).join('');
  return [
    '  Local potential is a Vanderbilt function',
    '       z     rcmax      v0          v1          v2          v3',
    fixed(plan.valenceCharge, 10, 2) + fixed(radius, 8, 2) + session.energy(local.ionic(0), 12, 6) + exponent,
  ];
}

function verdictOf(strength: number, reference: number, [first, second]: readonly number[]): string {
  const [sign, bound, name] = strength < 0 ? ['<', first, 'E0'] : ['>', second, 'E1'];
  const found = (order: string, verdict: string): string =>
    `${`KB energy ${sign} 0; ${order}`.padEnd(29)}  =>  ${verdict}`;
  if (reference > bound) return found(`Eref > ${name}`, 'Ghost state found');
  if (reference === 0) return found(`Eref = ${name} = 0`, 'Unable to determine');
  return found(strength < 0 ? 'Eref < E0' : 'E0 < Eref < E1', 'No ghost states');
}

function ghostLines(session: Session, { state }: Component, { energy, localLevels }: GonzeAnalysis): Lines {
  const [first, second] = localLevels.map((level) => session.energy(level, 9, 4));
  return [
    `    State: ${stateName(state)}`,
    `      ${verdictOf(energy, state.energy, localLevels)}`,
    `      Local potential eigenvalues: ${first} (E0)  ${second} (E1)`,
    `      Reference energy:            ${session.energy(state.energy, 9, 4)} (Eref)`,
  ];
}

export function separableLines(session: Session, pseudo: Pseudo): Lines {
  const { local, plan, report } = pseudo.separable;
  const nonLocal = pseudo.components.filter(({ channel }) => channel.terms.length > 0);
  const extent = (potential: Curve): string =>
    session.length(pseudo.solved.mesh.radius.findLast((r) => Math.abs(potential(r)) > LOCALISED) ?? 0, 5, 2);
  return [
    '',
    'Kleinman & Bylander Atom',
    ...localLines(session, pseudo),
    '  Non-local components:',
    `    State   KB Energy [${session.output.energySymbol.padEnd(2)}]   KB Cosine`,
    ...nonLocal.map(({ state, scale, channel: { terms, matrix } }) => {
      const [{ strength }] = terms;
      const cosine = Math.sign(strength) * scale * Math.sqrt(matrix[0][0] / strength);
      return stateField(state, 6) + session.energy(strength, 9, 4) + fixed(cosine, 15, 4);
    }),
    '',
    '  Ghost state analysis:',
    ...nonLocal.flatMap((component) => {
      const analysis = report?.gonze.find((other) => sameChannel(other, component.channel));
      return analysis ? ghostLines(session, component, analysis) : [];
    }),
    '',
    `  Localization radii [${session.output.lengthSymbol}]:`,
    `    Local: ${extent((r) => local.ionic(r) + plan.valenceCharge / r)}`,
    ...nonLocal.map(({ channel: { l, j, semilocal } }) => {
      const gap = (r: number): number => (semilocal ?? local).ionic(r) - local.ionic(r);
      return `    l = ${l}${j === undefined ? '' : `, j = ${j}`}: ${extent(gap)}`;
    }),
  ];
}
