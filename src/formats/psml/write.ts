import { escapeText } from '../../markup.js';
import { scaled } from '../../numerics/tables.js';
import type { Channel, PseudoOrbital, Pseudopotential, SemilocalPotential } from '../../pseudo/pseudopotential.js';
import { hasSpinOrbit, sameChannel, timesPower, valenceDensityOf, withoutRadius } from '../../pseudo/tabulated.js';
import { localPotentialOf, lowestOrbital, orbitalsWithoutJ, splitSemilocal } from '../../pseudo/tabulated-semilocal.js';
import { diagonalTerms, normalisedTerm, splitSpinOrbit, type Term } from '../../pseudo/tabulated-separable.js';
import { VERSION } from '../../version.js';
import { libxcName } from '../../xc/libxc-ids.js';
import { requireDensity, separableForm } from '../forms.js';
import { spelling, toLibxcIds } from '../functionals.js';
import { interpolatedTo, linearStep, shiftedParameters } from '../grids.js';
import { provenanceBlock } from '../provenance.js';
import { firstValenceN, LETTERS, numberedShells } from '../shells.js';
import { type Attributes, arrayElement, element } from '../text/xml.js';
import { gentleGrid, LIBXC } from './common.js';
import { withSemilocal } from './semilocal.js';

/** Clients interpolate to high order, so the grid starts at the origin and its first points do not crowd together. */
function onGentleGrid(source: Pseudopotential, notes: string[]): Pseudopotential {
  const { radius } = source.grid;
  if (radius[1] >= 1e-3 && (linearStep(radius) ?? shiftedParameters(radius))) return source;
  return interpolatedTo(source, gentleGrid(radius[radius.length - 1]), 'smooth', notes);
}

/** An identifier that follows from the content, so that one potential always gives one file. Each part is an FNV-1a hash. */
function identifier(text: string): string {
  const parts = [0, 1, 2, 3].map((seed) => {
    let hash = 0x811c9dc5 + seed;
    for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
    return (hash >>> 0).toString(16).padStart(8, '0');
  });
  return parts.join('').replace(/(.{8})(.{4}).(.{3}).(.{3})/, '$1-$2-8$3-8$4-');
}

function radial(name: string, attributes: Attributes, values: Float64Array): string {
  return element(name, attributes, [element('radfunc', {}, [arrayElement('data', values)])]);
}

function group(name: string, set: string, members: readonly string[]): string | false {
  return members.length > 0 && element(name, { set }, members);
}

function channelAttributes({ l, j }: Channel): Attributes {
  return { l: LETTERS[l], j };
}

function functionalElement(pseudopotential: Pseudopotential): string {
  const parts = spelling(pseudopotential, LIBXC, (xc) => toLibxcIds(xc)?.join('+'))
    .split('+')
    .map((part) => {
      const [id, weight = 1] = part.split('*').map(Number);
      const name = libxcName(id);
      const type =
        name && (name.includes('_xc_') ? 'exchange-correlation' : name.includes('_c_') ? 'correlation' : 'exchange');
      return element('functional', {
        name: `XC_${name?.toUpperCase() ?? id}`,
        type,
        id,
        weight: weight === 1 ? undefined : weight,
      });
    });
  return element('exchange-correlation', {}, [element('libxc-info', { 'number-of-functionals': parts.length }, parts)]);
}

function electronsIn(orbitals: readonly PseudoOrbital[]): number {
  return Number(orbitals.reduce((sum, { occupation }) => sum + Math.max(0, occupation), 0).toFixed(10));
}

function specification(pseudopotential: Pseudopotential): string {
  const { symbol, z, valenceCharge, relativity, coreDensity, totalEnergy, valenceKineticDensity, coreKineticDensity } =
    pseudopotential;
  const shells = orbitalsWithoutJ(pseudopotential).filter(({ occupation }) => occupation > 0);
  const attributes = {
    'atomic-label': symbol,
    'atomic-number': z,
    'z-pseudo': valenceCharge,
    relativity: hasSpinOrbit(pseudopotential) ? 'dirac' : relativity === 'none' ? 'no' : 'scalar',
    'spin-dft': 'no',
    'core-corrections': coreDensity ? 'yes' : 'no',
    'meta-gga': valenceKineticDensity || coreKineticDensity ? 'yes' : undefined,
  };
  return element('pseudo-atom-spec', attributes, [
    totalEnergy !== undefined && element('annotation', { 'pseudo-energy': totalEnergy }),
    functionalElement(pseudopotential),
    element(
      'valence-configuration',
      { 'total-valence-charge': electronsIn(shells) },
      shells.map(({ n, l, occupation }) => element('shell', { n, l: LETTERS[l], occupation })),
    ),
  ]);
}

function semilocalGroups(pseudopotential: Pseudopotential, plainSet: string): (string | false)[] {
  const shells = orbitalsWithoutJ(pseudopotential);
  const potential = ({ l, values, matchingRadius = 0 }: SemilocalPotential): string => {
    const n = lowestOrbital(shells, { l })?.n ?? firstValenceN(pseudopotential, l);
    return radial('slps', { n, l: LETTERS[l], rc: matchingRadius }, values);
  };
  const { average, difference } = splitSemilocal(pseudopotential.semilocal ?? []);
  return [
    group('semilocal-potentials', plainSet, average.map(potential)),
    group('semilocal-potentials', 'spin_orbit', difference.map(potential)),
  ];
}

/** With spin-orbit coupling the projectors come both by j and as average and difference, as clients differ in which they take. */
function projectorGroups(pseudopotential: Pseudopotential, plainSet: string): (string | false)[] {
  const { grid } = pseudopotential;
  const projectors = (set: string, terms: readonly Term[]): string | false => {
    const elements = terms.map((term, i) => {
      const { l, values, strength } = normalisedTerm(grid, term);
      const seq = terms.slice(0, i + 1).filter((other) => sameChannel(other, term)).length;
      return radial(
        'proj',
        { ...channelAttributes(term), seq, ekb: strength, type: 'KB' },
        withoutRadius(grid.radius, values, l),
      );
    });
    return group('nonlocal-projectors', set, elements);
  };
  const terms = diagonalTerms(pseudopotential);
  const { average, difference } = splitSpinOrbit(grid, terms);
  return [
    projectors(plainSet, average),
    projectors('spin_orbit', difference),
    hasSpinOrbit(pseudopotential) && projectors('lj', terms),
  ];
}

export function writePsml(source: Pseudopotential, notes: string[]): string {
  // A local potential without projectors would be read as the whole operator.
  const whole = localPotentialOf(source) ? withSemilocal(separableForm(source, notes), notes) : source;
  const tabulated = onGentleGrid({ ...whole, valenceDensity: valenceDensityOf(whole) }, notes);
  const spinOrbit = hasSpinOrbit(source);
  const pseudopotential = { ...tabulated, orbitals: numberedShells(tabulated, notes) };
  const {
    grid: { radius },
    local,
    localChannel,
    orbitals,
    relativity,
  } = pseudopotential;
  if (!relativity && !spinOrbit)
    notes.push('the source does not tell its relativity, which PSML must name: scalar is written');
  const plainSet = relativity === 'none' ? 'non_relativistic' : 'scalar_relativistic';
  const density = (name: string, values: Float64Array | undefined): string | undefined =>
    values && radial(name, {}, scaled(values, 4 * Math.PI));
  const functions = orbitals.flatMap((orbital) => {
    const { n, l, values, energy, occupation } = orbital;
    // The level 0 marks a state that is not bound.
    const attributes = { n, ...channelAttributes(orbital), energy_level: occupation < 0 ? 0 : energy };
    return values ? [radial('pswf', attributes, withoutRadius(radius, values, l))] : [];
  });
  const content = [
    element('provenance', { creator: `Aufbau ${VERSION}`, date: 'not recorded' }, [
      element('input-file', { name: 'provenance' }, [escapeText(provenanceBlock(pseudopotential))]),
    ]),
    specification(pseudopotential),
    element('grid', { npts: radius.length }, [arrayElement('grid-data', radius)]),
    radial(
      'valence-charge',
      { 'total-charge': electronsIn(orbitals) },
      timesPower(radius, requireDensity(pseudopotential), -2),
    ),
    density('pseudocore-charge', pseudopotential.coreDensity),
    density('valence-kinetic-energy-density', pseudopotential.valenceKineticDensity),
    density('pseudocore-kinetic-energy-density', pseudopotential.coreKineticDensity),
    ...semilocalGroups(pseudopotential, plainSet),
    local && radial('local-potential', { type: localChannel === undefined ? 'tabulated' : `l=${localChannel}` }, local),
    ...projectorGroups(pseudopotential, plainSet),
    group('pseudo-wave-functions', spinOrbit ? 'lj' : plainSet, functions),
  ];
  const version = pseudopotential.valenceKineticDensity || pseudopotential.coreKineticDensity ? '1.2' : '1.1';
  const attributes = {
    version,
    energy_unit: 'hartree',
    length_unit: 'bohr',
    uuid: identifier(content.join()),
    xmlns: `http://esl.cecam.org/PSML/ns/${version}`,
  };
  return `<?xml version="1.0" encoding="UTF-8" ?>\n${element('psml', attributes, content)}\n`;
}
