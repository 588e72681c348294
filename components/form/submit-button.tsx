"use client";

import { type ComponentProps, use } from "react";
import { Button } from "@/components/ui/button";
import { FormState } from "./form-state";

export function SubmitButton(props: ComponentProps<typeof Button>) {
  return <Button variant="primary" {...props} type="submit" busy={use(FormState).busy} />;
}
