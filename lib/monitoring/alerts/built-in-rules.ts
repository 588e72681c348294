import type { Rule } from "./rule";
import { addressThenOrder, clinicalVersionChanged, permissionGranted } from "./rules/changes";
import { manyExports, manyReveals, patientDeleted } from "./rules/patients";
import { accountBlocked, addressOnManyAccounts, successAfterFailures } from "./rules/sign-in";
import { integrityFailed, sourceQuiet } from "./rules/system";

export const RULES: readonly Rule[] = [
  accountBlocked,
  successAfterFailures,
  permissionGranted,
  addressThenOrder,
  clinicalVersionChanged,
  patientDeleted,
  manyReveals,
  manyExports,
  addressOnManyAccounts,
  integrityFailed,
  sourceQuiet,
];

export const SAVED_SEARCH = {
  name: "saved_search",
  label: "Saved search matched",
  explanation: "New entries match a saved search for which you turned alerts on. Only you see this alert.",
};

export function describeRule(name: string): Pick<Rule, "label" | "explanation"> {
  const { label, explanation } = [...RULES, SAVED_SEARCH].find((rule) => rule.name === name) ?? {
    label: name,
    explanation: "",
  };
  return { label, explanation };
}
