import { z } from "zod";
import { application, line } from "@/lib/action/fields";
import { defineAction } from "@/lib/action/operation";
import { fieldProblem } from "@/lib/action/problem";
import { applicationTarget } from "./license";

export const publishVersion = defineAction({
  route: "POST /applications/{application}/versions",
  summary: "Publish a version of an application",
  event: "application.version_published",
  access: "staff",
  input: z.strictObject({
    application,
    version: line(40).regex(/^\d+(\.\d+){1,3}(-[\dA-Za-z.]+)?$/, "Use a version such as 5.4.5 or 5.5.0-rc.1"),
  }),
  output: z.object({ application, version: z.string() }),
  status: 201,

  async run({ tx, input, context }) {
    const data = [{ ...input, publishedAt: context.now() }];
    const { count } = await tx.applicationVersion.createMany({ data, skipDuplicates: true });
    if (count === 0)
      throw fieldProblem("version", "This version is already published", 409, "already_exists");
    return { result: input, target: applicationTarget(input.application) };
  },
});
