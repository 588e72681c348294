"use client";

import { type ReactNode, useState, useSyncExternalStore } from "react";
import { ApiForm } from "@/components/form/api-form";
import { buttonStyle } from "@/components/ui/button-style";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";

function onHashChange(notify: () => void) {
  window.addEventListener("hashchange", notify);
  return () => window.removeEventListener("hashchange", notify);
}

/** A form that a one-time link opens. The link's secret is in the URL's fragment. */
export function LinkForm({ path, done, children }: { path: string; done: string; children: ReactNode }) {
  const token = useSyncExternalStore(
    onHashChange,
    () => window.location.hash.slice(1),
    () => null,
  );
  const [username, setUsername] = useState<string | null>(null);

  if (username !== null) {
    return (
      <>
        <Notice tone="good">
          {done} Sign in as <strong>{username}</strong>.
        </Notice>
        <Link href="/login" className={buttonStyle("primary", "w-full")}>
          Go to sign-in
        </Link>
      </>
    );
  }
  if (token === "")
    return <Notice tone="bad">This link is incomplete. Copy all of it into the address bar.</Notice>;
  return (
    <ApiForm
      method="POST"
      path={path}
      values={{ token }}
      onDone={(result) => setUsername(String(result.username))}
    >
      {children}
    </ApiForm>
  );
}
