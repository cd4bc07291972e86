// The functions of a PAW dataset on the mesh of its sphere.
import type { Sphere } from '../../atom/terms/one-centre.js';
import type { Curve } from '../../numerics/curve.js';
import { withScratch } from '../../numerics/kernels.js';
import { combined, multiplied, scaled } from '../../numerics/tables.js';
import { layEdges } from '../../radial/layout.js';
import { createMesh, sample } from '../../radial/mesh.js';
import type { Channel } from '../pseudopotential.js';
import { sameChannel } from '../tabulated.js';

/** r times the radial functions behind one projector. */
export interface WaveCurves extends Channel {
  readonly allElectron: Curve;
  readonly small?: Curve;
  readonly pseudo: Curve;
}

export interface SphereFunctions {
  readonly waves: readonly WaveCurves[];
  readonly charge: (i: number, j: number) => Curve;
  readonly core: Curve;
  readonly smoothCore?: Curve;
}

/** The indices i ≥ j of the projectors that share a channel. */
export function channelPairs(channels: readonly Channel[]): [number, number][] {
  return channels.flatMap((a, i) =>
    channels.slice(0, i + 1).flatMap((b, k): [number, number][] => (sameChannel(a, b) ? [[i, k]] : [])),
  );
}

/** Elements that resolve the shells of the core and the augmentation charges alike. */
export function sphereEdges(innerRadius: number, radius: number, breakpoints: readonly number[]): Float64Array {
  const elementsWithin = (r: number): number => 0.7 * Math.log(r) + 10 * Math.sqrt(r / radius) + (4 * r) / radius;
  return layEdges({ innerRadius, outerRadius: radius, elementsWithin, breakpoints });
}

export function sphereOf(edges: Float64Array, { waves, charge, core, smoothCore }: SphereFunctions): Sphere {
  return withScratch(() => {
    const mesh = createMesh(edges);
    const values = (fn?: Curve): Float64Array => (fn ? sample(mesh, fn) : mesh.zeros).slice();
    const [large, small, soft] = (['allElectron', 'small', 'pseudo'] as const).map((part) =>
      waves.map((wave) => values(wave[part])),
    );
    const lengths = scaled(mesh.kinetic, 2);
    const weighted = (a: Float64Array, b: Float64Array): Float64Array => multiplied(lengths, combined(1, a, 1, b));
    const pairs = channelPairs(waves);
    return {
      edges,
      pairs,
      allElectron: {
        products: pairs.map(([i, k]) => weighted(multiplied(large[i], large[k]), multiplied(small[i], small[k]))),
        core: values(core),
      },
      pseudo: {
        products: pairs.map(([i, k]) => weighted(multiplied(soft[i], soft[k]), values(charge(i, k)))),
        core: values(smoothCore),
      },
    };
  });
}
