-- CreateTable
CREATE TABLE "alert_progress" (
    "id" INTEGER NOT NULL DEFAULT 1,
    "sequence" BIGINT NOT NULL DEFAULT 0,
    "mailed_at" TIMESTAMPTZ(3),

    CONSTRAINT "alert_progress_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "alert" (
    "id" SERIAL NOT NULL,
    "rule" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "site_id" INTEGER,
    "owner_id" INTEGER,
    "message" TEXT NOT NULL,
    "entry_count" INTEGER NOT NULL,
    "raised_at" TIMESTAMPTZ(3) NOT NULL,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,
    "mail_due" BOOLEAN NOT NULL,
    "acknowledged_at" TIMESTAMPTZ(3),
    "acknowledged_by" TEXT,
    "note" TEXT,

    CONSTRAINT "alert_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "alert_entry" (
    "alert_id" INTEGER NOT NULL,
    "entry_id" UUID NOT NULL,

    CONSTRAINT "alert_entry_pkey" PRIMARY KEY ("alert_id","entry_id")
);

-- CreateTable
CREATE TABLE "watched_search" (
    "search_id" UUID NOT NULL,
    "after_sequence" BIGINT NOT NULL,

    CONSTRAINT "watched_search_pkey" PRIMARY KEY ("search_id")
);

-- CreateTable
CREATE TABLE "monitoring_preference" (
    "user_id" INTEGER NOT NULL,
    "alert_emails" BOOLEAN NOT NULL,
    "review_emails" BOOLEAN NOT NULL,

    CONSTRAINT "monitoring_preference_pkey" PRIMARY KEY ("user_id")
);

-- CreateTable
CREATE TABLE "review" (
    "id" SERIAL NOT NULL,
    "site_id" INTEGER NOT NULL,
    "through_sequence" BIGINT NOT NULL,
    "period_end" TIMESTAMPTZ(3) NOT NULL,
    "signed_at" TIMESTAMPTZ(3) NOT NULL,
    "report" TEXT NOT NULL,

    CONSTRAINT "review_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "review_reminder" (
    "site_id" INTEGER NOT NULL,
    "sent_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "review_reminder_pkey" PRIMARY KEY ("site_id")
);

-- CreateIndex
CREATE INDEX "alert_site_id_id_idx" ON "alert"("site_id", "id");

-- CreateIndex
CREATE INDEX "alert_rule_subject_site_id_idx" ON "alert"("rule", "subject", "site_id");

-- CreateIndex
CREATE INDEX "alert_mail_due_idx" ON "alert"("mail_due");

-- CreateIndex
CREATE INDEX "alert_entry_entry_id_idx" ON "alert_entry"("entry_id");

-- CreateIndex
CREATE INDEX "review_site_id_id_idx" ON "review"("site_id", "id");

-- AddForeignKey
ALTER TABLE "alert_entry" ADD CONSTRAINT "alert_entry_alert_id_fkey" FOREIGN KEY ("alert_id") REFERENCES "alert"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

INSERT INTO alert_progress DEFAULT VALUES;

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON review
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
