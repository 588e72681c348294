import { FileQuestion, Lock } from "lucide-react";
import { buttonStyle } from "@/components/ui/button-style";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";

const home = (
  <Link href="/" className={buttonStyle()}>
    Go to the home page
  </Link>
);

export function NoPermission() {
  return (
    <EmptyState asPageHeading icon={Lock} title="You do not have permission to see this page" action={home}>
      If you need it for your work, ask your site&apos;s manager. The attempt is in the log.
    </EmptyState>
  );
}

export function NoSuchPage() {
  return (
    <EmptyState asPageHeading icon={FileQuestion} title="There is no such page" action={home}>
      The link may be mistyped, or what it led to may have been removed.
    </EmptyState>
  );
}
