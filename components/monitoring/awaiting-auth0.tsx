"use client";

import { useRouter } from "next/navigation";
import { useEffect } from "react";
import { Notice } from "@/components/ui/notice";

const EVERY_MS = 2000;
const MOST_TIMES = 30;

/** Shown from an unblock's request until Auth0's answer is in the log. */
export function AwaitingAuth0() {
  const router = useRouter();
  useEffect(() => {
    let times = 0;
    const timer = setInterval(
      () => (++times > MOST_TIMES ? clearInterval(timer) : router.refresh()),
      EVERY_MS,
    );
    return () => clearInterval(timer);
  }, [router]);
  return <Notice>Waiting for Auth0 to lift the blocks…</Notice>;
}
