import { ORBITAL_LETTERS } from '../../atom/shell.js';
import { InputError } from '../../errors.js';
import { escapeText } from '../../markup.js';
import type { Curve } from '../../numerics/curve.js';
import { type BlochlDataset, toBlochlForm } from '../../pseudo/augmented/to-blochl.js';
import type { Pseudopotential } from '../../pseudo/pseudopotential.js';
import { shiftedGrid } from '../../pseudo/tabulated.js';
import { VERSION } from '../../version.js';
import { codeIn, toLibxcIds } from '../functionals.js';
import { provenanceBlock } from '../provenance.js';
import { scientific } from '../text/numbers.js';
import { type Attributes, arrayElement, element } from '../text/xml.js';
import { FUNCTIONALS, GENERATOR_TYPES, ROOT_FOUR_PI } from './common.js';

/** r = a (exp(d i) − 1) is the one kind of grid that both ABINIT and GPAW take. Its scale a is this over Z. */
const SCALE = 0.05;
const STEP = 0.008;
const LONGEST = 40;
const GRID = 'log1';

function functionalElement(xc: string, notes: string[]): string {
  const type = xc.includes('gga_') ? 'GGA' : 'LDA';
  const name = codeIn(FUNCTIONALS, xc) ?? (toLibxcIds(xc) && xc.toUpperCase());
  if (!name) throw new InputError(`PAW-XML has no name for the functional ${xc}`);
  if (type === 'LDA' && name !== 'PW') notes.push(`GPAW takes every LDA for Perdew and Wang's, and this one is ${xc}`);
  return element('xc_functional', { type, name });
}

function stateIds({ atom, states }: BlochlDataset): string[] {
  return states.map(
    ({ n, l }, i) =>
      `${atom.symbol}-${n === undefined ? `${ORBITAL_LETTERS[l]}${i + 1}` : `${n}${ORBITAL_LETTERS[l]}`}`,
  );
}

export function writePawXml(source: Pseudopotential, notes: string[]): string {
  const dataset = toBlochlForm(source, notes);
  const { symbol, z, valenceCharge, cutoff, relativity, xc = '' } = source;
  const { atom, states, radius: sphere } = dataset;
  const scale = SCALE / z;
  const end = Math.min(LONGEST, source.grid.radius[source.grid.radius.length - 1]);
  const { radius, spacing } = shiftedGrid(scale, STEP, Math.floor(Math.log1p(end / scale) / STEP) + 1);
  const rc = radius.find((r) => r >= sphere) ?? sphere;
  const ids = stateIds(dataset);
  // A relativistic wave has no value at the nucleus, so the origin takes that of a point just beside it.
  const table = (name: string, fn: Curve, attributes: Attributes): string =>
    arrayElement(
      name,
      radius.map((r) => fn(r || radius[1] / 100)),
      { ...attributes, grid: GRID },
    );
  const spherical = (name: string, fn: Curve): string => table(name, (r) => ROOT_FOUR_PI * fn(r), { rc });
  const wave = (name: string, fn: Curve, i: number): string =>
    table(name, (r) => (r < radius[1] && states[i].l > 0 ? 0 : fn(r) / r), { state: ids[i] });
  const { total, kinetic, xc: exchange } = atom.energy;
  const file = element('paw_dataset', { version: '0.7' }, [
    element('atom', { symbol, Z: z, core: z - valenceCharge, valence: valenceCharge }),
    cutoff && element('pw_ecut', { low: cutoff.low, medium: cutoff.normal, high: cutoff.high }),
    functionalElement(xc, notes),
    element(
      'generator',
      { type: GENERATOR_TYPES[relativity === 'none' ? 'none' : 'scalar'], name: `aufbau-${VERSION}` },
      [escapeText(provenanceBlock(source))],
    ),
    element('ae_energy', { kinetic, xc: exchange, electrostatic: total - kinetic - exchange, total }),
    element('core_energy', { kinetic: dataset.coreKineticEnergy }),
    element('paw_radius', { rc }),
    element(
      'valence_states',
      {},
      states.map(({ n, l, occupation, energy }, i) =>
        element('state', { n, l, f: n === undefined ? undefined : occupation, rc, e: energy.toFixed(6), id: ids[i] }),
      ),
    ),
    element(
      'radial_grid',
      { eq: 'r=a*(exp(d*i)-1)', a: scientific(scale), d: STEP, istart: 0, iend: radius.length - 1, id: GRID },
      [arrayElement('values', radius), arrayElement('derivatives', spacing)],
    ),
    element('shape_function', { type: 'sinc', rc: dataset.shapeRadius }),
    spherical('ae_core_density', dataset.core),
    spherical('pseudo_core_density', dataset.smoothCore),
    spherical('pseudo_valence_density', (r) => dataset.smoothValence(r) / (4 * Math.PI * r * r)),
    spherical('zero_potential', dataset.zeroPotential),
    spherical('blochl_local_ionic_potential', dataset.ionicPotential),
    ...states.flatMap(({ allElectron, pseudo, projector }, i) => [
      wave('ae_partial_wave', allElectron, i),
      wave('pseudo_partial_wave', pseudo, i),
      wave('projector_function', (r) => (r < rc ? projector(r) : 0), i),
    ]),
    arrayElement('kinetic_energy_differences', dataset.kineticDifferences.flat()),
  ]);
  return `<?xml version="1.0"?>\n${file}\n`;
}
