"use client";

import NextLink, { useLinkStatus } from "next/link";
import type { ComponentProps } from "react";
import { LoadingBar } from "./loading-bar";

function Pending() {
  return useLinkStatus().pending ? <LoadingBar /> : null;
}

/** Never prefetches: opening a page can be logged, and counts as activity in the session. */
export function Link({ children, className = "link", ...props }: ComponentProps<typeof NextLink>) {
  return (
    <NextLink prefetch={false} className={className} {...props}>
      {children}
      <Pending />
    </NextLink>
  );
}
