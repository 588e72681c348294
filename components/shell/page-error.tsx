"use client";

import { TriangleAlert } from "lucide-react";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";

export function PageError() {
  return (
    <EmptyState
      asPageHeading
      icon={TriangleAlert}
      title="This page could not be loaded"
      action={<Button onClick={() => window.location.reload()}>Try again</Button>}
    >
      The fault is on our side, and nothing that you saved is lost. If it goes on, tell .decimal.
    </EmptyState>
  );
}
