import { ShieldCheck } from "lucide-react";
import type { z } from "zod";
import { ApiForm } from "@/components/form/api-form";
import { SubmitButton } from "@/components/form/submit-button";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { Table } from "@/components/ui/table";
import { Time } from "@/components/ui/time";
import type { listBlocks } from "@/lib/accounts/sign-in-blocks";

export function BlockTable({ blocks }: Pick<z.input<typeof listBlocks.output>, "blocks">) {
  return (
    <Table
      label="Sign-in blocks"
      rows={blocks}
      rowKey={({ id }) => id}
      empty={<EmptyState icon={ShieldCheck} title="Nobody is blocked" />}
      columns={[
        {
          header: "Username",
          cell: ({ username, userId }) =>
            userId === null ? (
              <>
                {username} <span className="text-muted">(no such account)</span>
              </>
            ) : (
              <Link href={`/staff/accounts/${userId}`}>{username}</Link>
            ),
        },
        { header: "Address", cell: ({ ip }) => ip },
        { header: "Blocked", cell: ({ blockedAt }) => <Time value={blockedAt} /> },
        { header: "Lapses", cell: ({ lapsesAt }) => <Time value={lapsesAt} /> },
        {
          header: "Unblock",
          actions: true,
          cell: ({ id, username }) => (
            <ApiForm method="DELETE" path={`/sign-in-blocks/${id}`} done={`${username} can sign in again`}>
              <SubmitButton variant="secondary" aria-label={`Unblock ${username}`}>
                Unblock
              </SubmitButton>
            </ApiForm>
          ),
        },
      ]}
    />
  );
}
