import { Choice, ChoiceGroup } from "@/components/form/choices";
import { Badge } from "@/components/ui/badge";
import { type Permission, PERMISSION_DESCRIPTIONS, PERMISSIONS } from "@/lib/platform/vocabulary";

const labelOf = (permission: Permission) => permission.replace(/^./, (letter) => letter.toUpperCase());

export function PermissionChoices({ held }: { held: Permission[] }) {
  return (
    <ChoiceGroup name="permissions" legend="Permissions">
      {PERMISSIONS.map((permission) => (
        <Choice
          key={permission}
          type="checkbox"
          name="permissions"
          value={permission}
          defaultChecked={held.includes(permission)}
          label={labelOf(permission)}
          hint={PERMISSION_DESCRIPTIONS[permission]}
        />
      ))}
    </ChoiceGroup>
  );
}

export function PermissionBadges({ permissions }: { permissions: Permission[] }) {
  if (permissions.length === 0) return <span className="text-muted">None</span>;
  return (
    <span className="flex flex-wrap gap-1">
      {permissions.map((permission) => (
        <Badge key={permission} tone={permission === "order" ? "neutral" : "accent"}>
          {labelOf(permission)}
        </Badge>
      ))}
    </span>
  );
}
