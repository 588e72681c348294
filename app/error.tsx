"use client";

import { PageError } from "@/components/shell/page-error";
import { PublicFrame } from "@/components/shell/public-frame";

export default function RootError() {
  return (
    <PublicFrame>
      <PageError />
    </PublicFrame>
  );
}
