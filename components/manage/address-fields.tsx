import { TextField } from "@/components/form/field";
import type { Address } from "@/lib/sites/address";

/** `name` is the body's field that holds the address. */
export function AddressFields({ name, address }: { name: string; address?: Address }) {
  const part = (key: keyof Address) => ({ name: `${name}.${key}`, defaultValue: address?.[key] ?? "" });
  return (
    <div className="grid gap-4 sm:grid-cols-2">
      <TextField {...part("line1")} label="Street address" className="sm:col-span-2" />
      <TextField
        {...part("line2")}
        label="Building, floor or department"
        optional
        className="sm:col-span-2"
      />
      <TextField {...part("city")} label="City" />
      <TextField {...part("region")} label="State or region" optional />
      <TextField {...part("postalCode")} label="Postal code" optional />
      <TextField {...part("country")} label="Country" />
    </div>
  );
}

export function addressLines({ line1, line2, city, region, postalCode, country }: Address): string[] {
  const place = [city, [region, postalCode].filter(Boolean).join(" ")].filter(Boolean).join(", ");
  return [line1, line2 ?? "", place, country].filter(Boolean);
}
