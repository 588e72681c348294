ALTER TABLE "log_entry" ADD COLUMN "search" tsvector;

CREATE INDEX "log_entry_request_id_idx" ON "log_entry"("request_id");
CREATE INDEX "log_entry_ip_idx" ON "log_entry"("ip");
CREATE INDEX "log_entry_import_id_idx" ON "log_entry"("import_id");
CREATE INDEX "log_entry_search_idx" ON "log_entry" USING GIN ("search");

CREATE TABLE "saved_search" (
    "id" UUID NOT NULL,
    "user_id" INTEGER NOT NULL,
    "key_id" TEXT NOT NULL,
    "ciphertext" BYTEA NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "saved_search_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "saved_search_user_id_idx" ON "saved_search"("user_id");
