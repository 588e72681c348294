CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION '% is append-only: % is refused', TG_TABLE_NAME, TG_OP USING ERRCODE = 'restrict_violation';
END $$;

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON log_entry
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON site_log_entry
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

-- In the database, so that no writer can store an entry and leave it out of a site's log.
CREATE FUNCTION list_entries_by_site() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO site_log_entry (site_id, "timestamp", entry_id, user_id, event, source, outcome, import_id)
  SELECT site, added."timestamp", added.id, added.user_id, added.event, added.source, added.outcome, added.import_id
  FROM added, unnest(added.audience) AS site;
  RETURN NULL;
END $$;

CREATE TRIGGER list_by_site AFTER INSERT ON log_entry
  REFERENCING NEW TABLE AS added FOR EACH STATEMENT EXECUTE FUNCTION list_entries_by_site();
