// Turns a request for a functional into one that can be evaluated.
import { CalculationError, InputError } from '../errors.js';
import { didYouMean } from '../suggest.js';
import { type Definition, kindOf, needsOf, type Parameters } from './definition.js';
import { Evaluator, type WeightedDefinition } from './evaluator.js';
import type { ExternalFunctional, ExternalFunctionals } from './external.js';
import type { Functional, Ingredients, XcResponse } from './functional.js';
import { BUILT_IN, builtIn } from './functionals/list.js';
import { SHORT_NAMES } from './short-names.js';
import { termsOf, type XcSpec } from './spec.js';
import { collectTerms, EXACT_EXCHANGE, formatTerms, type Term } from './terms.js';
import { userDefinition } from './user-formula.js';

export type { XcSpec } from './spec.js';

export interface XcOptions {
  /** Turns `lda_x` into `lda_x_rel`. */
  readonly relativisticExchange?: boolean;
  /** The c of `lda_x_rel`. The default is libxc's. */
  readonly speedOfLight?: number;
  /** Where to find a functional that is not built in. */
  readonly external?: ExternalFunctionals;
}

const LIBXC_SPEED_OF_LIGHT = 137.0359996288;

/** A semilocal term, built in or not. */
interface Piece extends Omit<ExternalFunctional, 'accumulate'> {
  readonly name: string;
  readonly weight: number;
  readonly own?: WeightedDefinition;
  readonly external?: ExternalFunctional;
}

/** Throws unless every given parameter is one of `known`. */
export function checkParameters(name: string, given: Parameters, known: readonly string[]): void {
  const unknown = Object.keys(given).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  const choices = known.length > 0 ? `It has ${known.join(', ')}.` : 'It has none.';
  throw new InputError(`the functional ${name} has no parameter "${unknown}". ${choices}`);
}

function builtInPiece(definition: Definition, weight: number, given: Parameters): Piece {
  checkParameters(definition.name, given, Object.keys(definition.parameters ?? {}));
  const parameters = { ...definition.parameters, ...given };
  return {
    name: definition.name,
    weight,
    needs: needsOf(definition),
    hasEnergy: !definition.potential,
    exactExchange: definition.exactExchange?.(parameters) ?? 0,
    own: { definition, weight, parameters },
  };
}

function pieceOf({ name, weight = 1, parameters = {} }: Term, source: ExternalFunctionals | undefined): Piece {
  const definition = name.startsWith('{') ? userDefinition(name.slice(1, -1), parameters) : builtIn(name);
  if (definition) return builtInPiece(definition, weight, parameters);
  const libxcLike = /^(hyb_)?(lda|m?gga)_(x|c|xc|k)(_|$)/.test(name);
  if (libxcLike && source) {
    const external = source.find(name, parameters);
    const { needs, hasEnergy, exactExchange } = external;
    return { name, weight, needs, hasEnergy, exactExchange, external };
  }
  const known = [...Object.keys(SHORT_NAMES), ...EXACT_EXCHANGE.keys(), ...BUILT_IN.map((entry) => entry.name)];
  const advice = libxcLike
    ? "A libxc functional that is not built in needs the system's libxc, which only Node can reach."
    : '"aufbau solve --list-xc" lists the names.';
  throw new InputError(`unknown functional "${name}".${didYouMean(name, known)} ${advice}`);
}

function withRelativisticExchange(terms: readonly Term[]): Term[] {
  if (!terms.some(({ name, weight = 1 }) => (name === 'lda_x' || name === 'lda_x_rel') && weight > 0)) {
    throw new InputError(`relativistic exchange corrects lda_x, which is not a part of ${formatTerms(terms)}.`);
  }
  return collectTerms(terms.map((term) => (term.name === 'lda_x' ? { ...term, name: 'lda_x_rel' } : term)));
}

function ingredientsOf(pieces: readonly Piece[]): Ingredients {
  return {
    gradient: pieces.some(({ needs }) => needs.gradient),
    laplacian: pieces.some(({ needs }) => needs.laplacian),
    tau: pieces.some(({ needs }) => needs.tau),
  };
}

function isFiniteResponse({ energy, byDensity, byGradient = [], byLaplacian = [], byTau = [] }: XcResponse): boolean {
  return [energy, ...byDensity, ...byGradient, ...byLaplacian, ...byTau].every((values) =>
    values.every(Number.isFinite),
  );
}

/** Checks the request at once; the formulas are compiled when the functional is first evaluated. */
export function resolveFunctional(spec: XcSpec, options: XcOptions = {}): Functional {
  const { speedOfLight = LIBXC_SPEED_OF_LIGHT } = options;
  if (!(speedOfLight > 0)) throw new InputError(`the speed of light is ${speedOfLight}; it must be positive.`);
  const asked = collectTerms(termsOf(spec));
  const terms = options.relativisticExchange ? withRelativisticExchange(asked) : asked;
  const name = formatTerms(terms);
  if (!terms.every(({ weight, parameters = {} }) => [weight, ...Object.values(parameters)].every(Number.isFinite))) {
    throw new InputError(`the functional ${name} has a weight or a parameter that is not a finite number.`);
  }

  const exact = terms.filter((term) => EXACT_EXCHANGE.has(term.name));
  for (const term of exact) checkParameters(term.name, term.parameters ?? {}, []);
  const pieces = terms.filter((term) => !exact.includes(term)).map((term) => pieceOf(term, options.external));
  const potentials = new Set(exact.map((term) => EXACT_EXCHANGE.get(term.name)));
  if (pieces.some((piece) => piece.exactExchange !== 0)) potentials.add('fock');
  if (potentials.size > 1) throw new InputError(`the functional ${name} treats exact exchange in more than one way.`);
  const kinetic = pieces.filter((piece) => kindOf(piece.name) === 'kinetic');
  if (kinetic.length > 0 && terms.some((term) => kindOf(term.name) !== 'kinetic' && !term.name.startsWith('{'))) {
    throw new InputError(`${kinetic[0].name} is a kinetic functional and cannot be added to exchange or correlation.`);
  }

  const needs = ingredientsOf(pieces);
  const varies = ingredientsOf(pieces.filter((piece) => piece.hasEnergy));
  const own = pieces.flatMap((piece) => piece.own ?? []);
  const evaluator = new Evaluator(name, own, needs, varies, speedOfLight);
  return {
    name,
    parts: pieces.map((piece) => ({ name: piece.name, weight: piece.weight })),
    needs,
    varies,
    hasEnergy: pieces.every((piece) => piece.hasEnergy),
    kinetic: kinetic.length > 0,
    coulombTail: own.reduce((sum, { definition, weight }) => sum + weight * (definition.coulombTail ?? 0), 0),
    exactExchange: pieces.reduce((sum, piece) => sum + piece.weight * piece.exactExchange, exact[0]?.weight ?? 0),
    exchangePotential: [...potentials][0] ?? 'fock',
    jumps: [...new Set(own.flatMap(({ definition }) => definition.jumps ?? []))],
    evaluate(sample, response): void {
      let finite = evaluator.evaluate(sample, response);
      if (own.length < pieces.length) {
        for (const piece of pieces) piece.external?.accumulate(sample, response, piece.weight);
        finite = isFiniteResponse(response);
      }
      if (!finite) throw new CalculationError(`the functional ${name} or its potential is not finite at this density.`);
    },
  };
}
