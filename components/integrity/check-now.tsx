"use client";

import { useState } from "react";
import { ApiForm } from "@/components/form/api-form";
import { SubmitButton } from "@/components/form/submit-button";
import { Refresh } from "./refresh";

/** Give it the time of the last check as its key: it then comes to rest when a newer one arrives. */
export function CheckNow() {
  const [started, setStarted] = useState(false);
  return (
    <ApiForm method="POST" path="/logs/integrity-checks" onDone={() => setStarted(true)} className="flex">
      <SubmitButton variant="secondary" disabled={started}>
        {started ? "Checking…" : "Check now"}
      </SubmitButton>
      {started && <Refresh />}
    </ApiForm>
  );
}
