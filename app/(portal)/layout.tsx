import type { ReactNode } from "react";
import { Sidebar } from "@/components/shell/sidebar";
import { listInvitations } from "@/lib/accounts/read-me";
import { read, viewer } from "@/lib/action/page";
import { permissionsAt } from "@/lib/auth/permissions";
import { usesAuth0 } from "@/lib/platform/vocabulary";
import { listSites } from "@/lib/sites/read-sites";

export default async function PortalLayout({ children }: { children: ReactNode }) {
  const caller = await viewer();
  const [{ sites }, { invitations }] = await Promise.all([read(listSites, {}), read(listInvitations, {})]);
  const navigation = {
    name: caller.name ?? caller.username,
    username: caller.username,
    staff: caller.staff,
    legacy: !usesAuth0(caller.username),
    invitations: invitations.length,
    sites: sites.map(({ id, name }) => ({ id, name, permissions: permissionsAt(caller, id) ?? [] })),
  };
  return (
    <div className="flex flex-1 max-lg:flex-col">
      <a href="#main" className="bg-surface link fixed top-2 left-2 z-50 px-3 py-2 not-focus:sr-only">
        Skip to the content
      </a>
      <Sidebar viewer={navigation} />
      <main id="main" className="mx-auto w-full max-w-7xl min-w-0 flex-1 space-y-5 px-4 py-6 sm:px-8 sm:py-8">
        {children}
      </main>
    </div>
  );
}
