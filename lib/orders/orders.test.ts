import { once } from "node:events";
import { SMTPServer } from "smtp-server";
import { beforeEach, expect, onTestFinished, test } from "vitest";
import { ADDRESS, createClinic, placeOrder, statusesOf, upload, withSettings } from "@/test/support";
import { parseMail, takeMail } from "@/test/support/jobs";

beforeEach(async () => void (await takeMail()));

const SHIPPED = { status: "shipped", trackingNumber: "1Z999" };

test("a double click places one order, and sends one mail", async () => {
  const { site, member } = await createClinic();
  const { body: file } = await upload(member, site);
  const terms = { fileIds: [file.id], priority: "rush", purchaseOrder: "PO-7" };
  const answers = await Promise.all([1, 2, 3].map(() => member.post(`${site.path}/orders`, terms)));
  expect(statusesOf(answers)).toEqual([201, 409, 409]);

  const { body, entry } = answers.find(({ status }) => status === 201);
  expect(entry).toMatchObject({
    message: `Lee Chen placed order ${body.id} for plan.dec (rush, purchase order PO-7)`,
    parameters: terms,
    details: { files: [{ name: "plan.dec", sha256: file.sha256 }], shipTo: ADDRESS },
  });
  const mail = await takeMail();
  expect(mail).toMatchObject([{ to: member.email, subject: `Order ${body.id} was received` }]);
  expect(mail[0].text).not.toContain("plan.dec");
});

test("another site's files and orders cannot be reached through one's own", async () => {
  const [{ site, manager, staff }, other] = await Promise.all([createClinic(), createClinic()]);
  const { body: order } = await placeOrder(other.member, other.site);
  const { body: file } = await upload(other.member, other.site);
  const answers = [
    await manager.get(`${site.path}/orders/${order.id}`),
    await staff.put(`${site.path}/orders/${order.id}/status`, SHIPPED),
    await manager.get(`${site.path}/order-files/${file.id}`),
    await manager.get(`${site.path}/order-files/${file.id}/content`),
    await manager.delete(`${site.path}/order-files/${file.id}`),
    await manager.post(`${site.path}/orders`, { fileIds: [file.id], priority: "rush" }),
  ];
  expect(statusesOf(answers)).toEqual([404, 404, 404, 404, 404, 422]);
  expect((await manager.get(`${site.path}/orders`)).body.orders).toEqual([]);
});

test("an order moves forward only, and ships with a tracking number", async () => {
  const { site, member, staff } = await createClinic();
  const { id } = (await placeOrder(member, site)).body;
  const move = (to) => staff.put(`${site.path}/orders/${id}/status`, to);
  expect((await move({ status: "in_production" })).status).toBe(200);
  expect((await move({ status: "shipped" })).body.errors).toMatchObject([{ field: "trackingNumber" }]);
  expect((await move(SHIPPED)).entry).toMatchObject({
    message: `Sam Okafor (staff) marked order ${id} as shipped, tracking number 1Z999`,
    changes: [
      { field: "status", before: "in_production", after: "shipped" },
      { field: "trackingNumber", before: null, after: "1Z999" },
    ],
  });
  expect(await move({ status: "cancelled" })).toMatchObject({
    status: 409,
    entry: { reason: "wrong_status" },
  });
});

test("orders are paged newest first", async () => {
  const { site, member } = await createClinic();
  const [older, newer] = [await placeOrder(member, site), await placeOrder(member, site)];
  const first = (await member.get(`${site.path}/orders?limit=1`)).body;
  const second = (await member.get(`${site.path}/orders?limit=1&cursor=${first.nextCursor}`)).body;
  expect([...first.orders, ...second.orders, second.nextCursor]).toEqual([newer.body, older.body, null]);
});

test.each([
  [true, true, ["was received", "has shipped"]],
  [true, false, ["was received"]],
  [false, true, ["has shipped"]],
  [false, false, []],
])(
  "order mail %s and shipment mail %s govern what reaches SMTP",
  async (orderEmails, shipmentEmails, news) => {
    const received = [];
    const smtp = new SMTPServer({
      disabledCommands: ["AUTH", "STARTTLS"],
      disableReverseLookup: true,
      onData: (stream, _, done) =>
        void parseMail(stream).then((mail) => done(null, String(received.push(mail)))),
    });
    await once(smtp.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => new Promise((resolve) => smtp.close(resolve)));
    withSettings({
      SMTP_URL: `smtp://127.0.0.1:${smtp.server.address().port}`,
      DIRECT_MAIL_FROM: "direct@example.com",
    });

    const { site, member, staff } = await createClinic();
    await member.put("/me/notifications", {
      orderEmails,
      shipmentEmails,
      extraRecipients: ["desk@example.com"],
    });
    const { id } = (await placeOrder(member, site)).body;
    await staff.put(`${site.path}/orders/${id}/status`, SHIPPED);

    expect(await takeMail()).toEqual([]);
    expect(received.map(({ to, subject }) => `${to}: ${subject}`).sort()).toEqual(
      news
        .flatMap((what) => [member.email, "desk@example.com"].map((to) => `${to}: Order ${id} ${what}`))
        .sort(),
    );
  },
);

test("someone who has left the site hears no more of its orders", async () => {
  const { site, member, manager, staff } = await createClinic();
  const { id } = (await placeOrder(member, site)).body;
  await manager.delete(`${site.path}/users/${member.id}`);
  await staff.put(`${site.path}/orders/${id}/status`, SHIPPED);
  expect(await takeMail()).toMatchObject([{ subject: `Order ${id} was received` }]);
});
