import { writeFileSync } from "node:fs";
import { expect, test } from "./support/fixtures";
import { asStaff } from "./support/people";
import { demo } from "./support/server";
import { direct } from "./support/server-process";

function saved(name, text) {
  writeFileSync(test.info().outputPath(name), text);
  return test.info().outputPath(name);
}

test("direct import previews without a database, and imports into a running server's once", async ({
  site,
}) => {
  const file = saved(
    "pd.csv",
    "username,patientName,logDate,logEvent\nlee,Zebulon Quill,2026-03-06 08:01:12,Plan Open\n",
  );
  const importing = (...flags) => direct(["import", file, "--source", "pd", ...flags]).ended;

  const preview = await importing("--dry-run", "--time-zone", "America/Chicago");
  expect(preview.stdout).not.toContain("Zebulon");
  expect(JSON.parse(preview.stdout)).toMatchObject({
    event: "plan.opened",
    timestamp: "2026-03-06T14:01:12.000Z",
  });
  expect((await importing()).status).toBe(2);
  for (const counts of [{ imported: 1 }, { imported: 0, duplicates: 1 }]) {
    const { stdout } = await importing("--site", String(site.id), "--data-dir", demo().dataDir);
    expect(JSON.parse(stdout)).toMatchObject(counts);
  }
  expect((await asStaff("GET", `/logs?site=${site.id}&source=pd`)).entries).toHaveLength(1);
});

test("direct import reads an Auth0 record, and says why it cannot read a file", async () => {
  const dryRun = (file, source) => direct(["import", file, "--source", source, "--dry-run"]).ended;
  const record = {
    log_id: "1",
    date: "2026-03-06T14:01:12.000Z",
    type: "fp",
    user_id: "auth0|1",
    user_name: "pat@example.com",
  };
  expect(
    JSON.parse((await dryRun(saved("auth0.json", JSON.stringify(record)), "auth0")).stdout),
  ).toMatchObject({ event: "login.failed" });
  expect(await dryRun(saved("bad.csv", "username,logEvent\nlee,Plan Open\n"), "pd")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("logDate"),
  });
});
