import { startSealer } from "@/lib/ledger/start-sealer";
import { startAlerts } from "@/lib/monitoring/alerts/raise-alerts";
import { startCourier } from "@/lib/monitoring/delivery/courier";
import { JOBS } from "./jobs";
import { startJobWorker } from "./serve/job-worker";

/** Starts long-running background work, and resolves to the function that stops it. */
export type Service = () => Promise<() => Promise<void>>;

const jobWorker: Service = () => startJobWorker(JOBS);

/** Each server starts these once its database is ready, and stops them after its last request. */
export const SERVICES: readonly Service[] = [jobWorker, startSealer, startCourier, startAlerts];
