import type { Stage } from "./stage";

export function planSources(_stage: Stage): void {}
