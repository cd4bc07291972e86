// The files that the keywords file_… of &inputp ask for.
import { block, integers, joinLines } from '../../../formats/text/numbers.js';
import { sphericalBessel } from '../../../numerics/bessel.js';
import { type Curve, multiple, valuesOf } from '../../../numerics/curve.js';
import { gridIntegral } from '../../../numerics/grid-integral.js';
import { scaled } from '../../../numerics/tables.js';
import type { Generation } from '../../../pseudo/generate/generation.js';
import type { GipawData, Grid } from '../../../pseudo/pseudopotential.js';
import { timesPower } from '../../../pseudo/tabulated.js';
import type { Workplace } from '../../dialect.js';
import type { GenerationInput } from '../input/generation.js';
import { sameShell } from '../input/states.js';
import type { ReferenceState } from '../reference-states.js';
import { columns, densityOn, exponentialColumns, type Labelled, onMesh, waveFile } from './columns.js';

const HIGHEST_WAVE_NUMBER = 10;

/** ∫ u e^(−0.04 r²) j_l(qr) r dr at the multiples of π/r_N, and the share of Σ q² F² that lies below each. */
function transformFiles(
  { radius, spacing }: Grid,
  functions: readonly (Labelled & { readonly l: number })[],
): [string, string] {
  const step = Math.PI / radius[radius.length - 1];
  const waveNumbers = Float64Array.from({ length: Math.floor(HIGHEST_WAVE_NUMBER / step) }, (_, k) => (k + 1) * step);
  const near = radius.filter((r) => r < 30);
  const window = near.map((r) => r * Math.exp(-0.04 * r * r));
  const transforms = functions.map(({ l, values }) =>
    waveNumbers.map((q) =>
      gridIntegral(
        spacing.subarray(0, near.length),
        values,
        window,
        near.map((r) => sphericalBessel(l, q * r)),
      ),
    ),
  );
  const shares = transforms.map((transform) => {
    const sums = transform.map((value, k) => (waveNumbers[k] * value) ** 2);
    for (let k = 1; k < sums.length; k++) sums[k] += sums[k - 1];
    return scaled(sums, 1 / (sums[sums.length - 1] || 1));
  });
  return [columns([waveNumbers, ...transforms], 12, 6), columns([waveNumbers, ...shares], 12, 6)];
}

function writeWaves(
  { files }: GenerationInput,
  grid: Grid,
  states: readonly ReferenceState[],
  workplace: Workplace,
): void {
  const families: [string | undefined, (state: ReferenceState) => [Curve | undefined, number]][] = [
    [files.wfcaegen, ({ allElectron, scale }) => [allElectron, scale]],
    [files.wfcncgen, ({ normConserving, scale }) => [normConserving, scale]],
    [files.wfcusgen, ({ pseudo, scale }) => [pseudo, scale]],
    [files.chi, ({ projector, scale }) => [projector?.chi, 2 * scale]],
    [files.beta, ({ projector, scale }) => [projector?.beta, 1 / scale]],
  ];
  families.forEach(([file, pick], family) => {
    if (file === undefined) return;
    const functions = states.flatMap((state) => {
      const [curve, factor] = pick(state);
      return curve ? { ...state.card, values: valuesOf(multiple(factor, curve), grid.radius) } : [];
    });
    workplace.write(file, waveFile(grid, functions));
    if (family === 0) return;
    const [transforms, shares] = transformFiles(grid, functions);
    workplace.write(`${file}.q`, transforms);
    workplace.write(`${file}.norm_q`, shares);
  });
}

/** For each projector, its charges with those before it and with itself, before any smoothing. */
function writeCharges(
  file: string,
  { augmented, pseudopotential: { grid } }: Generation,
  states: readonly ReferenceState[],
  workplace: Workplace,
): void {
  const chargeOf = augmented?.charges.unsmoothedAt(grid.radius);
  const rows = states.flatMap(({ card, scale, projector }) =>
    projector ? { ...card, scale, index: projector.index } : [],
  );
  for (const [i, row] of chargeOf ? rows.entries() : []) {
    const charges = rows.slice(0, i + 1).map(({ label, scale, index }) => ({
      label,
      values: scaled(chargeOf?.(row.index, index) ?? onMesh(grid), scale * row.scale),
    }));
    workplace.write(`${file}${i + 1}V`, waveFile(grid, charges));
  }
}

function screeningFile({ pseudopotential, local, screening }: Generation): string {
  const { grid, paw, valenceDensity = onMesh(grid) } = pseudopotential;
  const inRydberg = (curve: Curve): Float64Array => valuesOf(multiple(2, curve), grid.radius);
  const potentials = paw
    ? [scaled(paw.local, 2), inRydberg(local.ionic)]
    : [local.screened, local.ionic, screening].map(inRydberg);
  const head = paw ? '#   n, r(n),       aeloc(n),   psloc(n),   pscharge(n)\n' : '';
  return head + exponentialColumns([grid.radius, ...potentials, valenceDensity], 12, 4, true);
}

function coreFile(
  { valence }: GenerationInput,
  { atom, pseudopotential: { grid, coreDensity = onMesh(grid) } }: Generation,
): string {
  const outer = atom.orbitals.filter((orbital) => valence.some((state) => sameShell(state, orbital)));
  const inner = atom.orbitals.filter((orbital) => !outer.includes(orbital));
  return columns(
    [grid.radius, timesPower(grid.radius, coreDensity, 2, 4 * Math.PI), densityOn(grid, outer), densityOn(grid, inner)],
    20,
    10,
  );
}

/** The partial waves, from the last one back, as old versions of the GIPAW code read them. */
function reconstructionFile({ channels }: GipawData): string {
  const tagged = (name: string, ...lines: readonly string[]): string =>
    [` <PP_${name}>`, ...lines, ` </PP_${name}>`].join('\n');
  const table = (values: Float64Array): string => block(values, { perLine: 4, width: 19, decimals: 11 });
  const waves = channels.map(({ l, allElectron, pseudo }) =>
    tagged(
      'REC',
      tagged('kkbeta', integers(12, pseudo.length)),
      tagged('L', integers(12, l)),
      tagged('REC_AE', table(allElectron)),
      tagged('REC_PS', table(pseudo)),
    ),
  );
  return joinLines([tagged('PAW', integers(12, channels.length)), ...waves.reverse()]);
}

export function writeSideFiles(
  input: GenerationInput,
  generation: Generation,
  states: readonly ReferenceState[],
  workplace: Workplace,
): void {
  const { qvan, screen, core, recon } = input.files;
  const { grid, gipaw } = generation.pseudopotential;
  writeWaves(input, grid, states, workplace);
  if (qvan) writeCharges(qvan, generation, states, workplace);
  if (screen) workplace.write(screen, screeningFile(generation));
  if (core) workplace.write(core, coreFile(input, generation));
  if (recon && gipaw) workplace.write(recon, reconstructionFile(gipaw));
}
