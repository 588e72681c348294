"use client";

import { Check } from "lucide-react";
import { useRouter } from "next/navigation";
import { Menu, MenuItem } from "@/components/ui/menu";
import type { NavigationSite } from "./navigation";

export function SiteSwitcher({
  sites,
  current,
}: {
  sites: NavigationSite[];
  current: NavigationSite | undefined;
}) {
  const router = useRouter();
  if (sites.length === 1 && current)
    return <p className="px-3 py-2 font-semibold wrap-anywhere">{current.name}</p>;
  return (
    <Menu
      label="Switch site"
      trigger={<span className="block truncate font-semibold">{current?.name ?? "Choose a site"}</span>}
    >
      {sites.map((site) => (
        <MenuItem key={site.id} onSelect={() => router.push(`/sites/${site.id}`)}>
          <span className="min-w-0 wrap-anywhere">{site.name}</span>
          {site === current && <Check />}
        </MenuItem>
      ))}
    </Menu>
  );
}
