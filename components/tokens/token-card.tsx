import { KeySquare } from "lucide-react";
import { FormDialog } from "@/components/form/form-dialog";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { Table } from "@/components/ui/table";
import { Time } from "@/components/ui/time";
import type { TokenView } from "@/lib/accounts/tokens/token";
import { CreateTokenDialog, type TokenChoices } from "./create-token-dialog";

function TokenName({ token }: { token: TokenView }) {
  return (
    <>
      <span className="font-medium">{token.name}</span>
      <p className="text-muted">
        <span className="font-mono">…{token.ending}</span>, by {token.createdBy}
      </p>
    </>
  );
}

export function TokenCard({ tokens, ...choices }: TokenChoices & { tokens: TokenView[] }) {
  const description = (
    <>
      For scripts and other systems. The <Link href="/api-reference">API reference</Link> lists what they can
      call.
    </>
  );
  return (
    <Card flush title="Tokens" description={description} actions={<CreateTokenDialog {...choices} />}>
      <Table
        label="API tokens"
        rows={tokens}
        rowKey={({ id }) => id}
        empty={<EmptyState icon={KeySquare} title="There are no tokens yet" />}
        columns={[
          { header: "Name", cell: (token) => <TokenName token={token} /> },
          { header: "Scopes", cell: ({ scopes }) => scopes.join(", ") },
          {
            header: "Last used",
            cell: ({ lastUsedAt }) => (lastUsedAt ? <Time value={lastUsedAt} /> : "Never"),
          },
          {
            header: "Expires",
            cell: ({ status, expiresAt }) =>
              status === "active" ? (
                <Time value={expiresAt} />
              ) : (
                <Badge>{status === "revoked" ? "Revoked" : "Expired"}</Badge>
              ),
          },
          {
            header: "Revoke",
            actions: true,
            cell: ({ id, name, status }) =>
              status === "active" && (
                <FormDialog
                  trigger="Revoke"
                  triggerLabel={`Revoke ${name}`}
                  title={`Revoke ${name}?`}
                  description="Whatever uses this token is refused from its next request. This cannot be undone."
                  method="DELETE"
                  path={`${choices.path}/${id}`}
                  submit="Revoke"
                  destructive
                  done={`${name} is revoked`}
                />
              ),
          },
        ]}
      />
    </Card>
  );
}
