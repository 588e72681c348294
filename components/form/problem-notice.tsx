import { Notice } from "@/components/ui/notice";
import type { ApiProblem } from "./call-api";

export function ProblemNotice({ problem }: { problem: ApiProblem }) {
  if (problem.code !== "unauthenticated") return <Notice tone="bad">{problem.detail}</Notice>;
  return (
    <Notice tone="bad">
      Your session has ended.{" "}
      <a href="/login" target="_blank" className="underline">
        Sign in again in a new tab
      </a>
      , then come back: what you typed is still here.
    </Notice>
  );
}
