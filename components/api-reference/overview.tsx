import { Card } from "@/components/ui/card";
import { Facts } from "@/components/ui/facts";
import { apiDocument } from "@/lib/action/api-document";
import { Prose } from "./fields";

function proseFacts(facts: [string, string][]) {
  return Object.fromEntries(facts.map(([label, text]) => [label, <Prose key={label} text={text} />]));
}

export function Overview({ baseUrl }: { baseUrl: string }) {
  const basics: [string, string][] = [
    ["Base URL", `\`${baseUrl}\``],
    [
      "Credentials",
      "`Authorization: Bearer` with an API token, an Auth0 access token, or the answer of `POST /auth/token`.",
    ],
    [
      "Retries",
      "Send an `Idempotency-Key` with a POST. For 24 hours a retry gets the first answer, and changes nothing.",
    ],
    [
      "Request ids",
      "Every answer has an `X-Request-Id`, which is the `requestId` of its entries in the log.",
    ],
  ];
  const errors = Object.entries(apiDocument.components.responses).map(
    ([name, { description }]): [string, string] => [name.replace(/\B[A-Z]/g, " $&"), description],
  );
  return (
    <>
      <Card title="Basics">
        <Facts facts={proseFacts(basics)} />
      </Card>
      <Card
        title="Errors"
        description="Each is an RFC 9457 problem document, with a code for programs to compare."
      >
        <Facts facts={proseFacts(errors)} />
      </Card>
    </>
  );
}
