// How steps travel.
import type { Patch, Step } from '../core/steps';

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
    lines: steps.map((step) => step.line + 1),
    levels: steps.map((step) => step.level),
    tags: steps.map((step) => step.tag),
  };
}

const BASE = 32;
const ZERO = '0'.charCodeAt(0);

/**
 * Steps of folds as ASCII text, for an answer, for the cache on disk and for a new host. There may be very many,
 * and they must not block the channel. Each is its distance from the last, its level, and its fold's id or 0.
 * A number is its digits in base 32, the lowest first, with 32 added to all but the last.
 */
export function packSteps(steps: readonly Step<number>[], from: number): string {
  const codes: number[] = [];
  const add = (number: number) => {
    let rest = number;
    for (; rest >= BASE; rest = Math.floor(rest / BASE)) codes.push(ZERO + BASE + (rest % BASE));
    codes.push(ZERO + rest);
  };
  let previous = from;
  for (const { line, level, tag } of steps) {
    add(line - previous);
    add(level);
    add(tag || 0);
    previous = line;
  }
  return Buffer.from(codes).toString('latin1');
}

export function unpackSteps(text: string, from: number): Step<number>[] {
  let at = 0;
  const next = (): number => {
    const digit = text.charCodeAt(at++) - ZERO;
    return digit >= BASE ? digit - BASE + BASE * next() : digit;
  };
  const steps: Step<number>[] = [];
  while (at < text.length)
    steps.push({ line: (steps.at(-1)?.line ?? from) + next(), level: next(), tag: next() || false });
  return steps;
}

export function packed({ from, to, steps }: Patch<number>): PackedPatch {
  return { from: from + 1, to: to + 1, steps: packSteps(steps, from) };
}
