import { randomUUID } from "node:crypto";
import { Readable } from "node:stream";
import { spool } from "@/lib/action/read-upload";
import { changeOrderStatus } from "@/lib/orders/change-status";
import { placeOrder } from "@/lib/orders/place-order";
import { uploadFile } from "@/lib/orders/upload-file";
import { EASTERN } from "@/lib/platform/time";
import { MAX_ORDER_FILE_BYTES } from "@/lib/platform/vocabulary";
import {
  type Clinic,
  dana,
  harborPoint,
  helen,
  june,
  juniperMesa,
  lakeside,
  marcus,
  morgan,
  type Person,
  priya,
  sam,
  tomas,
} from "./cast";
import type { Act, Stage } from "./stage";

const DEVICES = [
  "bolus_scalp",
  "bolus_nose",
  "bolus_chestwall",
  "cutout_6x6",
  "cutout_10x10",
  "aperture",
  "compensator",
] as const;

/** Who orders, and on what share of working days. */
const HABITS: [Person, Clinic, number][] = [
  [sam, lakeside, 0.5],
  [priya, lakeside, 0.2],
  [dana, lakeside, 0.1],
  [marcus, harborPoint, 0.3],
  [helen, harborPoint, 0.1],
  [tomas, juniperMesa, 0.2],
  [june, juniperMesa, 0.08],
];

/** The daily round: clinics upload and order, and staff make and ship. */
export class Ordering {
  /** What staff will do to orders, by working day. */
  private readonly production = new Map<number, ((act: Act) => Promise<unknown>)[]>();

  constructor(private readonly stage: Stage) {}

  planHabits(): void {
    for (let workday = 1; workday < this.stage.timeline.workdays.length; workday++) {
      for (const [person, site, share] of HABITS) {
        if (this.stage.dice.chance(share)) this.planOrder(person, site, workday);
      }
    }
  }

  planOrder(person: Person, site: Clinic, workday: number, hour = this.stage.dice.between(8, 16)): void {
    const { dice, timeline } = this.stage;
    timeline.at({ workday, hour, timeZone: site.timeZone }, () =>
      this.stage.visit(person, async (act) => {
        const fileIds = [await this.upload(act, site)];
        while (dice.chance(0.3)) fileIds.push(await this.upload(act, site));
        const priority = dice.chance(0.15) ? "rush" : "standard";
        const purchaseOrder = `PO-${site.id}${dice.between(1000, 9999)}`;
        const { id } = await act(placeOrder, { siteId: site.id, fileIds, priority, purchaseOrder });
        this.planProduction(
          { siteId: site.id, orderId: id },
          workday + 1,
          priority === "rush" ? 0 : dice.between(1, 2),
        );
      }),
    );
  }

  async upload(act: Act, site: Clinic): Promise<number> {
    const { dice } = this.stage;
    const name = `${dice.pick(DEVICES)}_${dice.between(1000, 9999)}${dice.chance(0.8) ? ".dec" : ".dat"}`;
    const content = Buffer.alloc(
      dice.between(4_000, 90_000),
      `Invented for the demo; no device. ${randomUUID()}\n`,
    );
    const file = await spool(Readable.from([content]), MAX_ORDER_FILE_BYTES);
    try {
      return (await act(uploadFile, { siteId: site.id, file: { ...file, name } })).id;
    } finally {
      await file.dispose();
    }
  }

  private planProduction(
    order: { siteId: number; orderId: number },
    workday: number,
    daysToMake: number,
  ): void {
    const { dice } = this.stage;
    if (dice.chance(0.03)) {
      this.forStaff(workday, (act) => act(changeOrderStatus, { ...order, status: "cancelled" }));
      return;
    }
    const trackingNumber = `DEMO${dice.between(10_000_000, 99_999_999)}`;
    this.forStaff(workday, (act) => act(changeOrderStatus, { ...order, status: "in_production" }));
    this.forStaff(workday + daysToMake, (act) =>
      act(changeOrderStatus, { ...order, status: "shipped", trackingNumber }),
    );
  }

  /** Staff sign in once a day, for all that is due. */
  private forStaff(workday: number, task: (act: Act) => Promise<unknown>): void {
    const tasks = this.production.get(workday) ?? [];
    this.production.set(workday, tasks);
    if (tasks.push(task) > 1) return;
    this.stage.timeline.at({ workday, hour: this.stage.dice.between(9, 15), timeZone: EASTERN }, () =>
      this.stage.visit(morgan, async (act) => {
        for (const due of tasks) await due(act);
      }),
    );
  }
}
