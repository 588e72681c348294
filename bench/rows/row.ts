import type { Defer } from "@/cli/teardown";
import type { Server } from "../programs";
import type { DataSets } from "../stand";

export interface Run {
  size: number;
  baselineSize: number;
  rounds: number;
  /** How many changes make one round. Other kinds of load are in proportion. */
  requests: number;
  dataSets: DataSets;
  /** Stops something when this row is done. */
  defer: Defer;
  /** Starts Direct on a database, and points the benchmark's own queries there. */
  serve: (databaseUrl: string) => Promise<Server>;
}

/** Measures one kind of work, and prints its figures. */
export type Row = (run: Run) => Promise<void>;
