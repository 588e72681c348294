import { DAY_MS } from "@/lib/platform/time";
import type { Model, Patient } from "./desktop-entry";
import type { Models } from "./models";
import { at, fraction, hex, uuidOf, VARYING } from "./random";

export const YEAR_MS = 365 * DAY_MS;
const SPAN_MS = 10 * YEAR_MS;

/** An entry, as the ways in which it differs from its model. */
export interface Copy {
  model: Model;
  id: string;
  time: string;
  /** Takes the place of VARYING, so that hashes and ids are new words in each cycle. */
  variation: string;
  patient?: Patient;
}

/** Ten years up to now, oldest first, at an even rate. */
export function* history(size: number, { ordinary, planted }: Models): Generator<Copy> {
  const start = Date.now() - SPAN_MS;
  for (let index = 0, sown = 0; index < size; index++) {
    const time = start + Math.floor(((index + fraction()) * SPAN_MS) / size);
    const isPlanted = sown < (index * planted.length) / size;
    const cycle = Math.floor(index / ordinary.length);
    const model = isPlanted ? at(planted, sown++) : at(ordinary, index);
    const id = uuidOf(`${time.toString(16).padStart(12, "0")}7${hex(3)}8${hex(15)}`);
    const variation = isPlanted ? VARYING : cycle.toString(16).padStart(VARYING.length, "0");
    yield {
      model,
      id,
      time: new Date(time).toISOString(),
      variation,
      patient: model.patientOf?.(id, variation),
    };
  }
}
