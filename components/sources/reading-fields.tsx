import { SelectField } from "@/components/form/field";
import { APPLICATION_NAMES } from "@/lib/platform/vocabulary";

export type Choices = Partial<Record<"source" | "timeZone" | "dateOrder", string>>;

interface Props {
  /** What was chosen, or else what the preview found. */
  shown: Choices;
  onChoose: (choice: Choices) => void;
}

export function ReadingFields({ shown, onChoose }: Props) {
  const field = (name: keyof Choices) => ({
    name,
    value: shown[name] ?? "",
    onChange: ({ target }: { target: { value: string } }) => onChoose({ [name]: target.value }),
  });
  const zones = [...new Set([...Intl.supportedValuesOf("timeZone"), "UTC", shown.timeZone ?? "UTC"])].sort();
  return (
    <div className="grid gap-4 sm:grid-cols-3">
      <SelectField label="Application" {...field("source")}>
        <option value="">From the header</option>
        {Object.entries(APPLICATION_NAMES).map(([value, name]) => (
          <option key={value} value={value}>
            {name}
          </option>
        ))}
      </SelectField>
      <SelectField label="Time zone of the computer" {...field("timeZone")}>
        {zones.map((zone) => (
          <option key={zone}>{zone}</option>
        ))}
      </SelectField>
      <SelectField label="Date order" {...field("dateOrder")}>
        <option value="">From the file</option>
        <option value="month-first">Month first (03/04 is March 4)</option>
        <option value="day-first">Day first (03/04 is 3 April)</option>
      </SelectField>
    </div>
  );
}
