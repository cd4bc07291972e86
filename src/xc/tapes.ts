// A check solves a dozen atoms with one functional, which is compiled once.
import { STORED_TAPES } from './stored-tapes.js';
import type { Tape } from './symbolic/tape.js';

const MOST_REMEMBERED = 64;
const remembered = new Map<string, Tape>();

export const REMEMBERED_TAPES: ReadonlyMap<string, Tape> = remembered;

/** The key must define the tape whole. */
export function tapeFor(key: string, compile: () => Tape): Tape {
  const tape = remembered.get(key) ?? (STORED_TAPES[key] ?? compile)();
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  remembered.set(key, tape);
  return tape;
}
