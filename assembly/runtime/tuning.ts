// The value of each knob.

import { KNOBS } from '../constants/knobs';
import { read, write } from './memory';

const VALUES = memory.data(KNOBS * 4, 4);

export function setKnob(knob: i32, value: u32): void {
  write<u32>(VALUES, knob, value);
}

/** 0 where the knob is not set. */
export function knob(which: i32): u32 {
  return read<u32>(VALUES, which);
}

/** The knob's value, at most `largest`, or `fallback` where it is not set. */
export function knobOr(which: i32, fallback: u32, largest: u32): u32 {
  return knob(which) == 0 ? fallback : min(knob(which), largest);
}
