"use client";

import { ChevronsUpDown } from "lucide-react";
import { DropdownMenu as Radix } from "radix-ui";
import type { ComponentProps, ReactNode } from "react";
import { useHydrated } from "./use-hydrated";

export function Menu({
  label,
  trigger,
  children,
}: {
  label: string;
  trigger: ReactNode;
  children: ReactNode;
}) {
  return (
    <Radix.Root modal={false}>
      <Radix.Trigger
        disabled={!useHydrated()}
        className="hover:bg-sunken flex w-full items-center gap-2 rounded-md border px-3 py-2 text-left"
      >
        <span className="sr-only">{label}: </span>
        <span className="min-w-0 flex-1">{trigger}</span>
        <ChevronsUpDown className="text-muted size-4 shrink-0" />
      </Radix.Trigger>
      <Radix.Content
        align="start"
        sideOffset={4}
        className="bg-surface z-50 max-h-80 w-(--radix-dropdown-menu-trigger-width) overflow-y-auto rounded-lg border p-1 shadow-lg"
      >
        {children}
      </Radix.Content>
    </Radix.Root>
  );
}

export function MenuItem(props: ComponentProps<typeof Radix.Item>) {
  return (
    <Radix.Item
      {...props}
      className="data-highlighted:bg-sunken flex cursor-pointer items-center justify-between gap-2 rounded-md px-2 py-2 outline-none [&_svg]:size-4 [&_svg]:shrink-0"
    />
  );
}
