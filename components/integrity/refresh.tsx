"use client";

import { useRouter } from "next/navigation";
import { useEffect } from "react";

const EVERY_MS = 2000;
/** Each refresh counts as activity, so a forgotten tab must not keep its session alive. */
const FOR_MS = 120_000;

/** Keeps the page current while background work is under way. Render it only then. */
export function Refresh() {
  const router = useRouter();
  useEffect(() => {
    const until = Date.now() + FOR_MS;
    const timer = setInterval(() => (Date.now() < until ? router.refresh() : clearInterval(timer)), EVERY_MS);
    return () => clearInterval(timer);
  }, [router]);
  return null;
}
