import { Users } from "lucide-react";
import { pageQuery, type PageProps } from "@/app/page-props";
import { TextField } from "@/components/form/field";
import { FormDialog } from "@/components/form/form-dialog";
import { AccountBadges } from "@/components/staff/account-badges";
import { buttonStyle } from "@/components/ui/button-style";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { Pager } from "@/components/ui/pager";
import { Table } from "@/components/ui/table";
import { listAccounts } from "@/lib/accounts/read-accounts";
import { read } from "@/lib/action/page";

export const metadata = { title: "Accounts" };

const createAccount = (
  <FormDialog
    trigger="Create account"
    variant="primary"
    title="Create an account"
    description="A legacy account is mailed a link to choose its password. Add it to a site from that site's Users tab."
    method="POST"
    path="/accounts"
    submit="Create"
    done="Account created"
    next="/staff/accounts/{id}"
  >
    <TextField name="name" label="Full name" />
    <TextField name="email" label="E-mail address" type="email" />
    <TextField
      name="username"
      label="Username"
      hint="For sign-in through Auth0, repeat the address. Anything else makes a legacy account."
      autoCapitalize="none"
    />
  </FormDialog>
);

export default async function AccountsPage(props: PageProps) {
  const { q, cursor } = await pageQuery(props);
  const query = { q: q?.trim() ? q : undefined, cursor };
  const { accounts, nextCursor } = await read(listAccounts, query);
  return (
    <>
      <PageHeader title="Accounts" actions={createAccount} />
      <form role="search" className="flex max-w-md gap-2">
        <input
          name="q"
          type="search"
          defaultValue={q}
          maxLength={254}
          aria-label="Find an account"
          placeholder="Name, username or e-mail address"
          className="control"
        />
        <button className={buttonStyle()}>Find</button>
      </form>
      <Card flush>
        <Table
          label="Accounts"
          rows={accounts}
          rowKey={({ id }) => id}
          columns={[
            {
              header: "Username",
              cell: ({ id, username }) => (
                <Link href={`/staff/accounts/${id}`} className="link font-medium">
                  {username}
                </Link>
              ),
            },
            { header: "Name", cell: ({ name }) => name },
            { header: "User ID", cell: ({ id }) => id },
            { header: "Sign-in", cell: ({ signIn }) => (signIn === "auth0" ? "Auth0" : "Legacy") },
            { header: "Status", cell: (account) => <AccountBadges account={account} /> },
          ]}
          empty={<EmptyState icon={Users} title="No account matches" />}
        />
      </Card>
      <Pager path="/staff/accounts" query={query} nextCursor={nextCursor} labels={["First page", "Next"]} />
    </>
  );
}
