import { SelectField, TextField } from "@/components/form/field";
import { FormDialog } from "@/components/form/form-dialog";

interface Props {
  trigger: string;
  path: string;
  /** Whom a manager may ask about. Left out for one's own logs. */
  users?: { id: number; name: string; current: boolean }[];
}

export function RequestDialog({ trigger, path, users }: Props) {
  return (
    <FormDialog
      trigger={trigger}
      variant={users ? "secondary" : "primary"}
      title="Ask for Auth0 logs"
      description={`.decimal staff look at the entries, then release them or decline.${users ? " Only the time of membership is covered." : ""}`}
      method="POST"
      path={path}
      submit="Send request"
      done="Request sent"
    >
      {users && (
        <SelectField name="userId" label="Member" as="number">
          {users.map(({ id, name, current }) => (
            <option key={id} value={id}>
              {current ? name : `${name} (former member)`}
            </option>
          ))}
        </SelectField>
      )}
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField name="from" label="First day" type="date" hint="Eastern Time" />
        <TextField name="to" label="Last day" type="date" />
      </div>
      <TextField name="purpose" label="Purpose" hint="Logged in clear, so name no patient." optional />
    </FormDialog>
  );
}
