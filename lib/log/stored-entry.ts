import type { Change, Outcome } from "./entry";

/** A row of the log, less the patient ciphertext and the audience, which no reader is given. */
export interface StoredEntry {
  id: string;
  timestamp: Date;
  recordedAt: Date;
  source: string;
  event: string;
  outcome: Outcome | null;
  reason: string | null;
  userId: number | null;
  username: string | null;
  actorName: string | null;
  staff: boolean;
  siteId: number | null;
  siteName: string | null;
  route: string | null;
  parameters: Record<string, unknown>;
  targetType: string | null;
  targetId: string | null;
  targetLabel: string | null;
  changes: Change[] | null;
  details: Record<string, unknown> | null;
  ip: string | null;
  userAgent: string | null;
  requestId: string | null;
  token: { id: number; name: string } | null;
  importId: number | null;
  patientFields: string[];
  patientCommitment: string | null;
}

/** Selects a StoredEntry from `log_entry e`. */
export const STORED_ENTRY_COLUMNS = `
  e.id, e."timestamp", e.recorded_at AS "recordedAt", e.source, e.event, e.outcome, e.reason,
  e.user_id AS "userId", e.username, e.actor_name AS "actorName", e.staff,
  e.site_id AS "siteId", e.site_name AS "siteName", e.route, e.parameters,
  e.target_type AS "targetType", e.target_id AS "targetId", e.target_label AS "targetLabel",
  e.changes, e.details, host(e.ip) AS ip, e.user_agent AS "userAgent", e.request_id AS "requestId",
  e.token, e.import_id AS "importId",
  e.patient_fields AS "patientFields", e.patient_commitment AS "patientCommitment"`;
