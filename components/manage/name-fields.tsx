import { TextField } from "@/components/form/field";

export function NameFields({ firstName, lastName }: { firstName?: string; lastName?: string }) {
  return (
    <div className="grid gap-4 sm:grid-cols-2">
      <TextField name="firstName" label="First name" defaultValue={firstName} />
      <TextField name="lastName" label="Last name" defaultValue={lastName} />
    </div>
  );
}
