// A PAW dataset in Blöchl's form, which PAW-XML holds. One shape carries every compensation charge, the functional does
// not see those charges, and D is rebuilt from kinetic energies. The reference atom has the same screened local
// potential and the same screened D in both forms, so going from one to the other is unscreening anew.
import { Semilocal } from '../../atom/terms/semilocal.js';
import { type Curve, regularAtOrigin } from '../../numerics/curve.js';
import { type Matrix, matrixOf } from '../../numerics/dense.js';
import { scratch, type Vector, withScratch } from '../../numerics/kernels.js';
import { addScaled, dot, multiply } from '../../numerics/vectors.js';
import { layEdges } from '../../radial/layout.js';
import { createMesh, sample } from '../../radial/mesh.js';
import { Poisson } from '../../radial/poisson.js';
import { curveOf, radialFunction } from '../../radial/radial-function.js';
import type { Functional } from '../../xc/functional.js';
import { channelPairs, sphereEdges, type WaveCurves } from './sphere.js';

export interface OccupiedWave extends WaveCurves {
  readonly occupation: number;
}

/** What both forms share. */
export interface PawAtom {
  readonly z: number;
  readonly valenceCharge: number;
  readonly functional: Functional;
  readonly waves: readonly OccupiedWave[];
  /** Beyond the first radius both atoms are the same. The functions end at the second. */
  readonly radius: number;
  readonly outerRadius: number;
}

export interface Potentials {
  readonly hartree: Curve;
  readonly xc: Curve;
  readonly electrons: number;
}

/** The potentials of a radial charge 4π r² n, beside a core n(r) that only the functional sees. */
export function potentialsOf(
  { functional, outerRadius }: PawAtom,
  charge: Curve,
  core: Curve,
  innerRadius = 5e-4,
): Potentials {
  return withScratch(() => {
    // Tables do not tell where their kinks are, so the elements are small.
    const elementsWithin = (r: number): number => Math.log(r) + 30 * Math.tanh(r / 2) + 6 * Math.log1p(r);
    const mesh = createMesh(layEdges({ innerRadius, outerRadius, elementsWithin, breakpoints: [] }));
    const held = sample(mesh, (r) => charge(r) / (r * r));
    multiply(held, held, mesh.volume);
    const semilocal = new Semilocal(mesh, functional, 1, { density: sample(mesh, core) });
    semilocal.evaluate([held]);
    const curve = (values: Vector): Curve => curveOf(radialFunction(mesh, values, { factor: 0, inner: 0, outer: -1 }));
    const hartree = new Poisson(mesh).hartree(scratch(mesh.size), held);
    return {
      hartree: curve(hartree),
      xc: regularAtOrigin(curve(semilocal.potential[0])),
      electrons: dot(held, mesh.ones),
    };
  });
}

function radialCharge(density: Curve): Curve {
  return (r) => 4 * Math.PI * r * r * density(r);
}

/** Σ f φ². */
export function smoothCharge({ waves }: PawAtom): Curve {
  const occupied = waves.filter(({ occupation }) => occupation > 0);
  return (r) => occupied.reduce((sum, { occupation, pseudo }) => sum + occupation * pseudo(r) ** 2, 0);
}

/** ∫ ψ_i ψ_j v − ∫ (φ_i φ_j + Q_ij) ṽ over the sphere: what the two ionic potentials add to the kinetic part of D⁰. */
export function ionicTerms(
  atom: PawAtom,
  charge: (i: number, k: number) => Curve,
  allElectron: Curve,
  smooth: Curve,
): Matrix {
  const { waves, z, radius } = atom;
  const terms = matrixOf(waves.length, waves.length, () => 0);
  withScratch(() => {
    const mesh = createMesh(sphereEdges(1e-5 / z, radius, []));
    const weighted = (fn: Curve): Vector => multiply(scratch(mesh.size), sample(mesh, fn), mesh.kinetic);
    const [hard, soft] = [allElectron, smooth].map(weighted);
    const samples = waves.map((wave) => [wave.allElectron, wave.pseudo].map((fn) => sample(mesh, fn)));
    const product = scratch(mesh.size);
    for (const [i, k] of channelPairs(waves)) {
      const inside = dot(multiply(product, samples[i][0], samples[k][0]), hard);
      addScaled(multiply(product, samples[i][1], samples[k][1]), 1, sample(mesh, charge(i, k)));
      terms[i][k] = terms[k][i] = 2 * (inside - dot(product, soft));
    }
  });
  return terms;
}

/** The potentials of the smooth atom in Blöchl's form, but for its zero potential. */
export interface BlochlField {
  /** That of the smooth core and of the compensation charge which completes the ion. */
  readonly ionic: Curve;
  /** That of the valence with its compensation charge, and the xc potential without it. */
  readonly screening: Curve;
}

/** `shape` is the spherical compensation charge r² g(r), with a moment of 1. */
export function blochlField(atom: PawAtom, smoothCore: Curve, shape: Curve): BlochlField {
  const none: Curve = () => 0;
  const valence = potentialsOf(atom, smoothCharge(atom), smoothCore);
  const [core, unit] = [radialCharge(smoothCore), shape].map((charge) => potentialsOf(atom, charge, none));
  const missing = atom.waves.reduce((sum, { occupation }) => sum + occupation, 0) - valence.electrons;
  const compensation = (r: number): number => unit.hartree(r) / unit.electrons;
  return {
    ionic: (r) => core.hartree(r) - (atom.valenceCharge + core.electrons) * compensation(r),
    screening: (r) => valence.hartree(r) + missing * compensation(r) + valence.xc(r),
  };
}

/** The Hartree and xc potential of the reference atom when the functional sees the augmentation charges. */
export function augmentedScreening(
  atom: PawAtom,
  smoothCore: Curve,
  charge: (i: number, k: number) => Curve,
): { readonly potential: Curve; readonly charge: Curve } {
  const smooth = smoothCharge(atom);
  const own = atom.waves.flatMap(({ occupation }, i) => (occupation > 0 ? { occupation, value: charge(i, i) } : []));
  const whole: Curve = (r) => own.reduce((sum, { occupation, value }) => sum + occupation * value(r), smooth(r));
  const { hartree, xc } = potentialsOf(atom, whole, smoothCore);
  return { potential: (r) => hartree(r) + xc(r), charge: whole };
}
