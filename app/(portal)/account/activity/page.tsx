import { pageQuery, type PageProps } from "@/app/page-props";
import { LogView } from "@/components/log/log-view";
import { PageHeader } from "@/components/ui/page-header";

export const metadata = { title: "My activity" };

export default async function MyActivityPage(props: PageProps) {
  return (
    <>
      <PageHeader
        title="My activity"
        description="What your account did in Direct. If something here was not you, tell .decimal."
      />
      <LogView path="/account/activity" query={await pageQuery(props)} scope={{ mine: "true" }} />
    </>
  );
}
