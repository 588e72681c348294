-- CreateTable
CREATE TABLE "ledger_queue" (
    "lane" INTEGER NOT NULL,
    "id" BIGSERIAL NOT NULL,
    "entry_ids" UUID[],
    "size" INTEGER NOT NULL,
    "voucher" TEXT,
    "retry_at" TIMESTAMPTZ(3),

    CONSTRAINT "ledger_queue_pkey" PRIMARY KEY ("lane","id")
);

-- CreateTable
CREATE TABLE "ledger_leaf" (
    "ledger" INTEGER NOT NULL,
    "tag" INTEGER NOT NULL,
    "sequence" BIGINT NOT NULL,
    "entry_id" UUID NOT NULL,
    "hash" BYTEA NOT NULL,

    CONSTRAINT "ledger_leaf_pkey" PRIMARY KEY ("ledger","sequence")
);

-- CreateTable
CREATE TABLE "ledger_node" (
    "ledger" INTEGER NOT NULL,
    "level" INTEGER NOT NULL,
    "index" BIGINT NOT NULL,
    "hash" BYTEA NOT NULL,

    CONSTRAINT "ledger_node_pkey" PRIMARY KEY ("ledger","level","index")
);

-- CreateTable
CREATE TABLE "ledger_head" (
    "ledger" INTEGER NOT NULL,
    "size" BIGINT NOT NULL,
    "checkpoint" TEXT NOT NULL,
    "signed_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "ledger_head_pkey" PRIMARY KEY ("ledger")
);

-- CreateTable
CREATE TABLE "signing_key" (
    "public_key" TEXT NOT NULL,
    "endorsement" TEXT NOT NULL,
    "first_used_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "signing_key_pkey" PRIMARY KEY ("public_key")
);

-- CreateTable
CREATE TABLE "integrity_check" (
    "id" SERIAL NOT NULL,
    "checked_at" TIMESTAMPTZ(3) NOT NULL,
    "entries" BIGINT,
    "fault_count" INTEGER NOT NULL,
    "faults" JSONB NOT NULL,
    "site_ids" INTEGER[],

    CONSTRAINT "integrity_check_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "destination" (
    "id" SERIAL NOT NULL,
    "site_id" INTEGER NOT NULL,
    "owner_id" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "secrets" TEXT NOT NULL,
    "host" TEXT NOT NULL,
    "certificate" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "delivered" BIGINT NOT NULL,
    "round" INTEGER NOT NULL DEFAULT 0,
    "stopped" TEXT,
    "failures" INTEGER NOT NULL DEFAULT 0,
    "last_error" TEXT,
    "delivered_at" TIMESTAMPTZ(3),
    "retry_at" TIMESTAMPTZ(3),
    "leased_until" TIMESTAMPTZ(3),
    "test_state" TEXT,
    "test_error" TEXT,
    "tested_at" TIMESTAMPTZ(3),

    CONSTRAINT "destination_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "ledger_leaf_entry_id_idx" ON "ledger_leaf"("entry_id");

-- CreateIndex
CREATE INDEX "destination_site_id_idx" ON "destination"("site_id");
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON ledger_leaf
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON ledger_node
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

-- Truncating the queue's empty pages would lock out every writer for a moment.
ALTER TABLE ledger_queue SET (vacuum_truncate = false);

-- One row for each statement. It commits with its entries, so the sealer misses none, however slow their transaction.
CREATE FUNCTION queue_for_sealing() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO ledger_queue (lane, entry_ids, size, voucher)
  SELECT CASE WHEN bool_and(source = 'direct') THEN 0
      WHEN every((audience = ARRAY[site_id]) IS TRUE) AND min(site_id) = max(site_id) THEN min(site_id)
      ELSE -1 END,
    array_agg(id), count(*), current_setting('direct.voucher', true)
  FROM added HAVING count(*) > 0;
  RETURN NULL;
END $$;

CREATE TRIGGER queue_for_sealing AFTER INSERT ON log_entry
  REFERENCING NEW TABLE AS added FOR EACH STATEMENT EXECUTE FUNCTION queue_for_sealing();
