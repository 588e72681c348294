import type { Stage } from "./stage";

export function planIntegrations(_stage: Stage): void {}
