import type { z } from "zod";
import { ApiForm } from "@/components/form/api-form";
import { SubmitButton } from "@/components/form/submit-button";
import { EntryList } from "@/components/log/entry-list";
import { MemberStatus } from "@/components/manage/member-status";
import { AccountActions } from "@/components/staff/account-actions";
import { AccountBadges } from "@/components/staff/account-badges";
import { BlockTable } from "@/components/staff/block-table";
import { Card } from "@/components/ui/card";
import { Facts } from "@/components/ui/facts";
import { href } from "@/components/ui/href";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import type { lookUpSignIn } from "@/lib/monitoring/sign-in-help/look-up";
import { AwaitingAuth0 } from "./awaiting-auth0";

type Help = z.input<typeof lookUpSignIn.output>;

const AUTH0_STATES = {
  checked: "None",
  not_configured: "Not known: Auth0's Management API is not set up",
  unreachable: "Not known: Auth0 could not be asked",
};

function AccountCard({ account, auth0 }: { account: NonNullable<Help["account"]>; auth0: Help["auth0"] }) {
  const sites = account.sites.map(({ id, name, status }) => (
    <p key={id} className="flex flex-wrap items-center gap-x-2">
      <Link href={`/sites/${id}/manage/users/${account.id}`}>{name}</Link>
      <MemberStatus status={status} />
    </p>
  ));
  const actions = (
    <div className="flex flex-wrap gap-2">
      <AccountActions account={account} />
    </div>
  );
  return (
    <Card title={account.name ?? account.username} actions={actions}>
      <Facts
        facts={{
          Username: <Link href={`/staff/accounts/${account.id}`}>{account.username}</Link>,
          "Signs in":
            account.signIn === "auth0"
              ? "Through Auth0"
              : `With a legacy password; mail goes to ${account.email}`,
          Status: <AccountBadges account={account} />,
          Sites: sites.length > 0 ? <div className="space-y-1">{sites}</div> : "None",
          "Blocks at Auth0": auth0 && (auth0.addresses.join(", ") || AUTH0_STATES[auth0.status]),
        }}
      />
    </Card>
  );
}

export function SignInHelp({ help: { diagnosis, account, others, blocks, auth0, entries } }: { help: Help }) {
  const unblocking = entries.find(({ event }) => event.startsWith("login.unblock_"));
  const awaiting = unblocking?.event === "login.unblock_requested";
  return (
    <>
      <section aria-label="Likely cause">
        <Notice tone={diagnosis.cause === "none" ? "good" : "warn"}>
          <p className="text-base font-semibold">{diagnosis.sentence}</p>
          <p>{diagnosis.advice}</p>
        </Notice>
      </section>
      {others.map((username) => (
        <Notice key={username} tone="neutral">
          The account <Link href={href("/staff/sign-in-help", { username })}>{username}</Link> has this
          address too.
        </Notice>
      ))}
      {awaiting && <AwaitingAuth0 />}
      {account && auth0 && auth0.addresses.length > 0 && (
        <ApiForm method="POST" path={`/accounts/${account.id}/auth0-unblocks`}>
          {unblocking?.outcome === "failure" && <Notice tone="bad">{unblocking.message}.</Notice>}
          <SubmitButton>Unblock at Auth0</SubmitButton>
        </ApiForm>
      )}
      {blocks.length > 0 && (
        <Card flush title="Blocks">
          <BlockTable blocks={blocks} />
        </Card>
      )}
      {account && <AccountCard account={account} auth0={auth0} />}
      <Card
        flush
        title="Latest sign-ins"
        description={
          entries.length > 0 ? "In Auth0, on the website and in the applications." : "There are none."
        }
      >
        {entries.length > 0 && <EntryList entries={entries} />}
      </Card>
    </>
  );
}
