import { NoSuchPage } from "@/components/shell/dead-ends";
import { PublicFrame } from "@/components/shell/public-frame";

export default function NotFound() {
  return (
    <PublicFrame>
      <NoSuchPage />
    </PublicFrame>
  );
}
