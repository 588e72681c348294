import { Trash2, TriangleAlert } from "lucide-react";
import { Choice } from "@/components/form/choices";
import { FormDialog } from "@/components/form/form-dialog";
import { Link } from "@/components/ui/link";
import { Time } from "@/components/ui/time";
import type { QueuedFileView } from "@/lib/orders/order-file";
import { formatSize } from "@/lib/platform/format";
import type { SiteView } from "@/lib/sites/site";

function DuplicateWarning({
  siteId,
  twin,
}: {
  siteId: number;
  twin: NonNullable<QueuedFileView["duplicateOf"]>;
}) {
  return (
    <p className="text-warn mt-1 flex gap-1.5 font-medium wrap-anywhere">
      <TriangleAlert className="mt-0.5 size-4 shrink-0" />
      <span>
        Duplicate of {twin.name},{" "}
        {twin.orderId === null ? (
          "which is also in this queue"
        ) : (
          <>
            already ordered in{" "}
            <Link href={`/sites/${siteId}/orders/${twin.orderId}`}>order {twin.orderId}</Link>
          </>
        )}
      </span>
    </p>
  );
}

/** Ticked from the start only if it is the viewer's own and no duplicate: the queue is shared by the site. */
export function QueuedFile({ site, file, own }: { site: SiteView; file: QueuedFileView; own: boolean }) {
  const hint = (
    <>
      {formatSize(file.size)} · {file.uploadedBy} · <Time value={file.uploadedAt} timeZone={site.timeZone} />
      {file.duplicateOf && <DuplicateWarning siteId={site.id} twin={file.duplicateOf} />}
    </>
  );
  return (
    <div className="flex items-start justify-between gap-2 rounded-md border py-2.5 pr-1.5 pl-3">
      <Choice
        type="checkbox"
        name="fileIds"
        value={file.id}
        data-as="number"
        defaultChecked={own && !file.duplicateOf}
        label={file.name}
        hint={hint}
      />
      <FormDialog
        trigger={<Trash2 />}
        triggerLabel={`Remove ${file.name}`}
        variant="quiet"
        title={`Remove ${file.name}?`}
        description="The file is deleted from the holding queue. You can upload it again."
        method="DELETE"
        path={`/sites/${site.id}/order-files/${file.id}`}
        submit="Remove file"
        destructive
        done="File removed"
      />
    </div>
  );
}
