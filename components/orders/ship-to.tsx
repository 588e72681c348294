"use client";

import { useState } from "react";
import { Choice, ChoiceGroup } from "@/components/form/choices";
import { AddressFields, addressLines } from "@/components/manage/address-fields";
import type { Address } from "@/lib/sites/address";

export function ShipTo({ siteAddress }: { siteAddress: Address }) {
  const [elsewhere, setElsewhere] = useState(false);
  return (
    <>
      <ChoiceGroup name="shipping" legend="Ship to">
        <p className={elsewhere ? "text-muted line-through" : undefined}>
          {addressLines(siteAddress).join(", ")}
        </p>
        <Choice
          type="checkbox"
          label="Ship this order to another address"
          checked={elsewhere}
          onChange={() => setElsewhere(!elsewhere)}
        />
      </ChoiceGroup>
      {elsewhere && <AddressFields name="shipTo" />}
    </>
  );
}
