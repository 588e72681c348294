import { Bookmark } from "lucide-react";
import { ApiForm } from "@/components/form/api-form";
import { SubmitButton } from "@/components/form/submit-button";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Table } from "@/components/ui/table";
import { read } from "@/lib/action/page";
import { listWatchedSearches } from "@/lib/monitoring/alerts/watched-searches";

export async function SearchAlerts({ className }: { className?: string }) {
  const { searches } = await read(listWatchedSearches, {});
  return (
    <Card
      flush
      title="Alerts from your saved searches"
      description="Only you see these."
      className={className}
    >
      <Table
        label="Saved searches"
        rows={searches}
        rowKey={({ id }) => id}
        empty={
          <EmptyState icon={Bookmark} title="You have no saved searches">
            Save a search in the log, then turn its alerts on here.
          </EmptyState>
        }
        columns={[
          { header: "Search", cell: ({ name }) => name, className: "font-medium" },
          {
            header: "Alerts",
            cell: ({ watched }) => (
              <Badge tone={watched ? "good" : "neutral"}>{watched ? "On" : "Off"}</Badge>
            ),
          },
          {
            header: "Switch",
            actions: true,
            cell: ({ id, name, watched }) => {
              const state = watched ? "off" : "on";
              return (
                <ApiForm
                  method="PUT"
                  path={`/me/search-alerts/${id}`}
                  values={{ watched: !watched }}
                  done={`Alerts are ${state} for ${name}`}
                >
                  <SubmitButton variant="secondary" aria-label={`Turn ${state} alerts for ${name}`}>
                    Turn {state}
                  </SubmitButton>
                </ApiForm>
              );
            },
          },
        ]}
      />
    </Card>
  );
}
