import { hashSecret } from "@/lib/auth/secrets";
import { db } from "@/lib/platform/database";

/** A site's update without the log: a token look-up, and the same Prisma update through the same client. */
export async function PATCH(
  request: Request,
  { params }: { params: Promise<{ siteId: string }> },
): Promise<Response> {
  const token = request.headers.get("authorization")?.replace("Bearer ", "") ?? "";
  const session = await db().session.findUnique({ where: { id: hashSecret(token) } });
  if (!session) return new Response(null, { status: 401 });
  const { address } = (await request.json()) as { address: { city: string } };
  return Response.json(
    await db().site.update({ where: { id: Number((await params).siteId) }, data: address }),
  );
}
