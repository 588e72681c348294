import { Send } from "lucide-react";
import { type PageProps, pathId } from "@/app/page-props";
import { AddDestination } from "@/components/delivery/add-destination";
import { DestinationCard } from "@/components/delivery/destination-card";
import { History } from "@/components/log/history";
import { managedUsers, ManageHeader } from "@/components/manage/manage-header";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { read } from "@/lib/action/page";
import { listDestinations } from "@/lib/monitoring/delivery/list-destinations";

export const metadata = { title: "Log delivery" };

export default async function DeliveryPage(props: PageProps) {
  const siteId = await pathId(props, "siteId");
  const users = await managedUsers(siteId);
  const { destinations, sealed } = await read(listDestinations, { siteId });
  const names = new Map(users.map(({ id, firstName, lastName }) => [id, `${firstName} ${lastName}`]));
  return (
    <>
      <ManageHeader siteId={siteId} tab="Log delivery" />
      <Card
        title="Destinations"
        description="Direct sends each entry to your security tools within seconds, in order, and keeps trying while they are down. Patient fields are never sent."
        actions={<AddDestination siteId={siteId} />}
        flush
      >
        {destinations.length === 0 && <EmptyState icon={Send} title="The log is not sent anywhere" />}
      </Card>
      {destinations.map((destination) => (
        <DestinationCard
          key={destination.id}
          siteId={siteId}
          destination={destination}
          sealed={sealed}
          owner={names.get(destination.ownerId) ?? "Not a member of this site"}
        />
      ))}
      <History site={siteId} filters={{ q: "event:delivery.*" }} />
    </>
  );
}
