import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { buttonStyle } from "@/components/ui/button-style";
import { Card } from "@/components/ui/card";
import { Facts } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { Time } from "@/components/ui/time";
import type { Integrity } from "@/lib/review/integrity/read-integrity";
import { CodeBlock } from "./code-block";

function Alarm({ title, check }: { title: string; check: Integrity["lastCheck"] }) {
  if (!check || check.passed) return null;
  return (
    <Notice tone="bad">
      <p className="font-semibold">
        {title} on <Time value={check.checkedAt} />
      </p>
      <ul className="my-1 list-disc pl-5">
        {check.faults.map((fault, index) => (
          <li key={index}>{fault}</li>
        ))}
      </ul>
      <p>Keep every bundle and checkpoint that you have, and treat this as a security incident.</p>
    </Notice>
  );
}

function LastCheck({ check }: { check: Integrity["lastCheck"] }) {
  if (!check) return "None yet. Direct checks every stored entry once a day.";
  return (
    <>
      <Badge tone={check.passed ? "good" : "bad"}>{check.passed ? "Passed" : "Failed"}</Badge>{" "}
      <Time value={check.checkedAt} />
    </>
  );
}

function Step({
  title,
  path,
  label,
  children,
}: {
  title: string;
  path: string;
  label: string;
  children: string;
}) {
  return (
    <li className="flex flex-wrap items-center justify-between gap-x-6 gap-y-2">
      <div className="min-w-0 flex-1 basis-64">
        <p className="font-medium">{title}</p>
        <p className="text-muted">{children}</p>
      </div>
      <a href={`/api/v1/logs/${path}`} download className={buttonStyle()}>
        <Download />
        {label}
      </a>
    </li>
  );
}

export function IntegrityView({ integrity, actions }: { integrity: Integrity; actions?: ReactNode }) {
  const { site, size, signedAt, checkpoint, fingerprints, lastCheck, refusal } = integrity;
  const [current, ...retired] = fingerprints;
  const scope = site === null ? "" : `site=${site}`;
  return (
    <>
      <Alarm title="Direct refused to seal part of the log" check={refusal} />
      <Alarm title="The log failed its integrity check" check={lastCheck} />
      <Card title="Ledger" actions={actions}>
        <Facts
          facts={{
            "Sealed up to": size === 0 ? "No entries yet" : `Entry ${size.toLocaleString("en-US")}`,
            "Last signed": signedAt && <Time value={signedAt} />,
            "Last check": <LastCheck check={lastCheck} />,
            "Key fingerprint": <code>{current}</code>,
            "Earlier keys":
              retired.length === 0
                ? null
                : retired.map((key) => (
                    <code key={key} className="block">
                      {key}
                    </code>
                  )),
            Checkpoint: checkpoint && <CodeBlock>{checkpoint}</CodeBlock>,
          }}
        />
      </Card>
      <Card title="Check it yourself" description="You need not trust Direct's database, or even be online.">
        <ol className="space-y-4">
          <Step title="1. Get the key, once" path="key" label="Download key">
            Ask .decimal for its fingerprint by telephone, and compare it with the one above.
          </Step>
          <Step
            title="2. Keep a checkpoint outside Direct"
            path={`checkpoint?${scope}`}
            label="Download checkpoint"
          >
            It pins the log as it is today. Nobody can later rewrite these entries unnoticed, not even
            .decimal.
          </Step>
          <Step
            title="3. Get the log with its proofs"
            path={`export?format=bundle${scope && `&${scope}`}`}
            label="Download bundle"
          >
            It holds every entry, and no patient names or record numbers.
          </Step>
          <li className="space-y-2">
            <p className="font-medium">4. Verify it, today or years from now</p>
            <CodeBlock>direct verify BUNDLE --key direct-key.txt --since CHECKPOINT</CodeBlock>
          </li>
        </ol>
      </Card>
    </>
  );
}
