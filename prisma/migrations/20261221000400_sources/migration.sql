-- CreateTable
CREATE TABLE "log_import" (
    "id" SERIAL NOT NULL,
    "site_id" INTEGER NOT NULL,
    "source" TEXT NOT NULL,
    "posted" BOOLEAN NOT NULL,
    "file_name" TEXT,
    "sha256" TEXT,
    "time_zone" TEXT NOT NULL,
    "imported_by" TEXT NOT NULL,
    "imported_at" TIMESTAMPTZ(3) NOT NULL,
    "imported" INTEGER NOT NULL DEFAULT 0,
    "duplicates" INTEGER NOT NULL DEFAULT 0,
    "rejected_count" INTEGER NOT NULL DEFAULT 0,
    "rejected" JSONB NOT NULL DEFAULT '[]',
    "warnings" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "first_at" TIMESTAMPTZ(3),
    "last_at" TIMESTAMPTZ(3),
    "wrapped_key" TEXT,
    "voided_at" TIMESTAMPTZ(3),
    "voided_by" TEXT,

    CONSTRAINT "log_import_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "site_import_settings" (
    "site_id" INTEGER NOT NULL,
    "discard_patient_fields" BOOLEAN NOT NULL DEFAULT false,
    "wrapped_hash_key" TEXT NOT NULL,

    CONSTRAINT "site_import_settings_pkey" PRIMARY KEY ("site_id")
);

-- CreateTable
CREATE TABLE "imported_row" (
    "fingerprint" UUID NOT NULL,
    "occurrence" INTEGER NOT NULL,
    "import_id" INTEGER NOT NULL,

    CONSTRAINT "imported_row_pkey" PRIMARY KEY ("fingerprint","occurrence")
);

-- CreateTable
CREATE TABLE "patient_index" (
    "mrn_hash" UUID NOT NULL,
    "timestamp" TIMESTAMPTZ(3) NOT NULL,
    "entry_id" UUID NOT NULL,
    "import_id" INTEGER NOT NULL,

    CONSTRAINT "patient_index_pkey" PRIMARY KEY ("mrn_hash","timestamp","entry_id")
);

-- CreateTable
CREATE TABLE "auth0_record" (
    "key" TEXT NOT NULL,
    "likeness" UUID NOT NULL,
    "via" TEXT NOT NULL,
    "timestamp" TIMESTAMPTZ(3) NOT NULL,
    "recorded_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "auth0_record_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "auth0_set_aside" (
    "id" SERIAL NOT NULL,
    "fingerprint" UUID NOT NULL,
    "via" TEXT NOT NULL,
    "reason" TEXT NOT NULL,
    "excerpt" TEXT NOT NULL,
    "received_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "auth0_set_aside_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "auth0_poll" (
    "tenant" TEXT NOT NULL,
    "log_id" TEXT,
    "log_at" TIMESTAMPTZ(3),
    "caught_up_at" TIMESTAMPTZ(3),
    "resume_at" TIMESTAMPTZ(3) NOT NULL,
    "error" TEXT,
    "gap_from" TIMESTAMPTZ(3),
    "gap_to" TIMESTAMPTZ(3),

    CONSTRAINT "auth0_poll_pkey" PRIMARY KEY ("tenant")
);

-- CreateTable
CREATE TABLE "auth0_request" (
    "id" SERIAL NOT NULL,
    "requester_id" INTEGER NOT NULL,
    "requester_name" TEXT NOT NULL,
    "subject_id" INTEGER NOT NULL,
    "subject_name" TEXT NOT NULL,
    "site_id" INTEGER,
    "site_name" TEXT,
    "spans" JSONB NOT NULL,
    "purpose" TEXT,
    "requested_at" TIMESTAMPTZ(3) NOT NULL,
    "status" TEXT NOT NULL DEFAULT 'pending',
    "decided_by" TEXT,
    "decided_at" TIMESTAMPTZ(3),
    "note" TEXT,
    "released" INTEGER,

    CONSTRAINT "auth0_request_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "auth0_release" (
    "request_id" INTEGER NOT NULL,
    "timestamp" TIMESTAMPTZ(3) NOT NULL,
    "entry_id" UUID NOT NULL,

    CONSTRAINT "auth0_release_pkey" PRIMARY KEY ("request_id","timestamp","entry_id")
);

-- CreateIndex
CREATE INDEX "log_import_site_id_posted_id_idx" ON "log_import"("site_id", "posted", "id");

-- CreateIndex
CREATE INDEX "log_import_site_id_source_id_idx" ON "log_import"("site_id", "source", "id");

-- CreateIndex
CREATE INDEX "log_import_voided_at_idx" ON "log_import"("voided_at");

-- CreateIndex
CREATE INDEX "imported_row_import_id_idx" ON "imported_row"("import_id");

-- CreateIndex
CREATE INDEX "patient_index_import_id_idx" ON "patient_index"("import_id");

-- CreateIndex
CREATE INDEX "auth0_record_likeness_idx" ON "auth0_record"("likeness");

-- CreateIndex
CREATE INDEX "auth0_record_via_recorded_at_timestamp_idx" ON "auth0_record"("via", "recorded_at", "timestamp");

-- CreateIndex
CREATE UNIQUE INDEX "auth0_set_aside_fingerprint_key" ON "auth0_set_aside"("fingerprint");

-- CreateIndex
CREATE INDEX "auth0_request_requester_id_id_idx" ON "auth0_request"("requester_id", "id");

-- CreateIndex
CREATE INDEX "auth0_request_status_id_idx" ON "auth0_request"("status", "id");
