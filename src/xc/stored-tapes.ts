import type { Tape } from './symbolic/tape.js';

/** Tapes that were compiled beforehand. For the command, the build fills this with those of the usual functionals. */
export const STORED_TAPES: Readonly<Record<string, (() => Tape) | undefined>> = {};
