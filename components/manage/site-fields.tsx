import { SelectField, TextField } from "@/components/form/field";
import { EASTERN } from "@/lib/platform/time";
import type { SiteView } from "@/lib/sites/site";
import { AddressFields } from "./address-fields";

export function SiteFields({ site }: { site?: SiteView }) {
  const timeZone = site?.timeZone ?? EASTERN;
  // The list lacks older names and UTC, which a site may still have.
  const zones = [...new Set([...Intl.supportedValuesOf("timeZone"), "UTC", timeZone])].sort();
  return (
    <>
      <TextField name="name" label="Site name" defaultValue={site?.name} />
      <SelectField name="timeZone" label="Time zone" defaultValue={timeZone}>
        {zones.map((zone) => (
          <option key={zone} value={zone}>
            {zone.replaceAll("_", " ")}
          </option>
        ))}
      </SelectField>
      <AddressFields name="address" address={site?.address} />
    </>
  );
}
