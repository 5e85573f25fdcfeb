// How steps travel.
import type { Patch, Steps } from '../core/steps';

/** A patch as parallel lists. Lines count from 1. */
export interface WirePatch<Tag> {
  readonly from: number;
  readonly to: number;
  readonly lines: readonly number[];
  readonly levels: readonly number[];
  readonly tags: readonly (Tag | false)[];
}

/** A patch of folds. Lines count from 1. */
export interface PackedPatch {
  readonly from: number;
  readonly to: number;
  /** As `packSteps` writes them. */
  readonly steps: string;
}

export function toWire<Tag>({ from, to, steps }: Patch<Tag>): WirePatch<Tag> {
  return {
    from: from + 1,
    to: to + 1,
    lines: steps.lines.map((line) => line + 1),
    levels: steps.levels.slice(),
    tags: steps.tags.slice(),
  };
}

const BASE = 32;
/** Of a step's three numbers: two below 2³⁵, and a level. */
const MAX_DIGITS = 15;
const ZERO = '0'.charCodeAt(0);

/**
 * Steps of folds as ASCII text, for an answer, for the cache on disk and for a new host. There may be very many,
 * and they must not block the channel. Each is its distance from the last, its level, and its fold's id or 0.
 * A number is its digits in base 32, the lowest first, with 32 added to all but the last.
 */
export function packSteps({ lines, levels, tags }: Steps<number>, from: number): string {
  const codes = Buffer.allocUnsafe(lines.length * MAX_DIGITS);
  let length = 0;
  const add = (number: number) => {
    let rest = number;
    for (; rest >= BASE; rest = Math.floor(rest / BASE)) codes[length++] = ZERO + BASE + (rest % BASE);
    codes[length++] = ZERO + rest;
  };
  for (let index = 0; index < lines.length; index++) {
    add(lines[index]! - (index > 0 ? lines[index - 1]! : from));
    add(levels[index]!);
    add(tags[index] || 0);
  }
  return codes.toString('latin1', 0, length);
}

export function unpackSteps(text: string, from: number): Steps<number> {
  let at = 0;
  const next = (): number => {
    const digit = text.charCodeAt(at++) - ZERO;
    return digit >= BASE ? digit - BASE + BASE * next() : digit;
  };
  const steps: Steps<number> = { lines: [], levels: [], tags: [] };
  while (at < text.length) {
    steps.lines.push((steps.lines.at(-1) ?? from) + next());
    steps.levels.push(next());
    steps.tags.push(next() || false);
  }
  return steps;
}

export function packed({ from, to, steps }: Patch<number>): PackedPatch {
  return { from: from + 1, to: to + 1, steps: packSteps(steps, from) };
}
