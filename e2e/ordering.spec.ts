import { createHash, randomBytes } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { expect, expectToast, fill, navigate, press, test, throughDialog } from "./support/fixtures";
import { expectOnBothLogs } from "./support/log";
import { apiAs, join, mailTo, newAccount } from "./support/people";
import { demo } from "./support/server";

const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");

async function choose(page, name, bytes) {
  // From disk: a buffer would travel through the page as base64.
  const file = test.info().outputPath(name);
  writeFileSync(file, bytes);
  await expect(page.getByLabel("Order files")).toBeEnabled();
  await page.getByLabel("Order files").setInputFiles(file);
}

test("a file is uploaded, ordered, downloaded and shipped", async ({
  site,
  managerPage,
  staffPage,
  browserOf,
}) => {
  const member = await join(site, await newAccount(), ["order"]);
  const page = await browserOf(member);
  // Past the 10 MB at which middleware would cut it.
  const bytes = randomBytes(12 * 1024 ** 2);
  await navigate(page, "New order");
  await choose(page, "Größe 5° bolus.DEC", bytes);
  await expect(page.getByRole("checkbox", { name: "Größe 5° bolus.DEC" })).toBeChecked();
  await page.getByLabel("Rush").check();
  await fill(page, { "Purchase order number": "PO-7731" });
  await page.getByRole("button", { name: "Place order" }).dblclick();
  await expect(page).toHaveURL(/orders\/\d+$/);

  const { orders } = await (await apiAs(member))("GET", `/sites/${site.id}/orders`);
  expect(orders).toHaveLength(1);
  const [{ id: orderId, files }] = orders;
  const downloading = page.waitForEvent("download");
  await page.getByRole("link", { name: "Download" }).click();
  const download = await downloading;
  expect(sha256(readFileSync(await download.path()))).toBe(sha256(bytes));

  await navigate(staffPage, "All orders");
  await staffPage.getByRole("link", { name: `Order ${orderId}`, exact: true }).click();
  await press(staffPage, "Start production");
  await expectToast(staffPage, "Order is in production");
  await throughDialog(staffPage, {
    open: "Mark as shipped",
    values: { "Tracking number": "1Z999" },
    submit: "Save",
  });
  await page.reload();
  await expect(page.getByRole("region", { name: "Shipping" })).toContainText("1Z999");
  await expect
    .poll(async () => (await mailTo(member.email)).map(({ subject }) => subject))
    .toEqual(expect.arrayContaining([`Order ${orderId} was received`, `Order ${orderId} has shipped`]));

  const { userId } = member;
  await expectOnBothLogs(
    { site, managerPage, staffPage },
    {
      event: "order.file_uploaded",
      message: "Robin Vale uploaded Größe 5° bolus.DEC (12 MB)",
      userId,
      route: "POST /api/v1/sites/{siteId}/order-files",
      parameters: { siteId: site.id, name: "Größe 5° bolus.DEC", size: bytes.length, sha256: sha256(bytes) },
    },
    {
      event: "order.placed",
      message: `Robin Vale placed order ${orderId} for Größe 5° bolus.DEC (rush, purchase order PO-7731)`,
      userId,
      route: "POST /api/v1/sites/{siteId}/orders",
      parameters: { siteId: site.id, fileIds: [files[0].id], priority: "rush", purchaseOrder: "PO-7731" },
    },
    {
      event: "order.file_downloaded",
      message: "Robin Vale downloaded Größe 5° bolus.DEC",
      userId,
      route: "GET /api/v1/sites/{siteId}/order-files/{fileId}/content",
      parameters: { siteId: site.id, fileId: files[0].id },
    },
    {
      event: "order.status_changed",
      message: `(staff) marked order ${orderId} as shipped, tracking number 1Z999`,
      userId: demo().accounts.staff.userId,
      route: "PUT /api/v1/sites/{siteId}/orders/{orderId}/status",
      parameters: { siteId: site.id, orderId, status: "shipped", trackingNumber: "1Z999" },
      changes: [
        ["status", "in_production", "shipped"],
        ["tracking number", "none", "1Z999"],
      ],
    },
  );
});

test("a dropped duplicate is flagged and can be removed; a wrong file is explained", async ({
  site,
  managerPage: page,
  staffPage,
}) => {
  await navigate(page, "New order");
  await choose(page, "notes.pdf", Buffer.from("not an order"));
  await expect(
    page.getByText("notes.pdf was not uploaded. An order file's name ends in .dec or .dat."),
  ).toBeVisible();
  await choose(page, "first.dat", Buffer.from("same bytes"));
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["same bytes"], "second.dat"));
    return transfer;
  });
  await page.getByText("Drop files here").dispatchEvent("drop", { dataTransfer });
  await expect(page.getByText("Duplicate of first.dat, which is also in this queue")).toBeVisible();
  await expect(page.getByRole("checkbox", { name: "second.dat" })).not.toBeChecked();

  await throughDialog(page, { open: "Remove second.dat", submit: "Remove file" });
  await expect(page.getByRole("checkbox", { name: "second.dat" })).toBeHidden();
  await expectOnBothLogs(
    { site, managerPage: page, staffPage },
    {
      event: "order.file_removed",
      message: "Morgan Hale removed second.dat from the holding queue",
      userId: site.manager.userId,
      route: "DELETE /api/v1/sites/{siteId}/order-files/{fileId}",
      parameters: { siteId: site.id, fileId: expect.any(Number) },
    },
  );
});

test("an order goes to another address, and staff cancel it", async ({ managerPage: page, staffPage }) => {
  await navigate(page, "New order");
  await choose(page, "aperture.dec", randomBytes(100));
  await page.getByLabel("Ship this order to another address").check();
  await fill(page, { "Street address": "4 Mill Lane", Country: "US" });
  await press(page, "Place order");
  await expect(page.getByLabel("City")).toHaveAccessibleDescription("Required.");
  await expect(page.getByLabel("City")).toBeFocused();
  await fill(page, { City: "Ocala" });
  await press(page, "Place order");
  await expect(page.getByRole("region", { name: "Shipping" })).toContainText("4 Mill Lane");

  await staffPage.goto(page.url());
  await throughDialog(staffPage, { open: "Cancel order", submit: "Yes, cancel the order" });
  await navigate(page, "Orders");
  await expect(page.getByRole("row", { name: "aperture.dec" })).toContainText("Cancelled");
});

test("a file of 100 MB is stored whole, and one byte more is refused", async ({ site }) => {
  const asManager = await apiAs(site.manager);
  const bytes = randomBytes(100 * 1024 ** 2 + 1);
  const upload = (content) => {
    const form = new FormData();
    form.append("file", new Blob([content]), "large.dec");
    return asManager("POST", `/sites/${site.id}/order-files`, form);
  };
  await expect(upload(bytes)).rejects.toThrow("413: The file is larger than the limit of 100 MB");
  expect(await upload(bytes.subarray(1))).toMatchObject({
    size: bytes.length - 1,
    sha256: sha256(bytes.subarray(1)),
  });
});
