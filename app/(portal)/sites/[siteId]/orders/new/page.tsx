import { Inbox } from "lucide-react";
import { type PageProps, pathId } from "@/app/page-props";
import { ApiForm } from "@/components/form/api-form";
import { Choice, ChoiceGroup } from "@/components/form/choices";
import { TextField } from "@/components/form/field";
import { SubmitButton } from "@/components/form/submit-button";
import { QueuedFile } from "@/components/orders/queued-file";
import { ShipTo } from "@/components/orders/ship-to";
import { Uploader } from "@/components/orders/uploader";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { read, viewer } from "@/lib/action/page";
import { actorOf } from "@/lib/auth/caller";
import { listQueue } from "@/lib/orders/read-files";
import { getSite } from "@/lib/sites/read-sites";

export const metadata = { title: "New order" };

export default async function NewOrderPage(props: PageProps) {
  const siteId = await pathId(props, "siteId");
  const { files } = await read(listQueue, { siteId });
  const site = await read(getSite, { siteId });
  const { name } = actorOf(await viewer(), siteId);
  return (
    <>
      <PageHeader
        title="New order"
        description="Uploaded files wait in the site's holding queue until someone orders them."
      />
      <div className="grid items-start gap-5 xl:grid-cols-[2fr_3fr]">
        <Card title="1. Upload files">
          <Uploader siteId={siteId} />
        </Card>
        <Card title="2. Place the order">
          {files.length === 0 ? (
            <EmptyState icon={Inbox} title="The holding queue is empty">
              Upload a file, and it appears here.
            </EmptyState>
          ) : (
            <ApiForm
              method="POST"
              path={`/sites/${siteId}/orders`}
              next={`/sites/${siteId}/orders/{id}`}
              done="Order placed"
              className="space-y-6"
            >
              <ChoiceGroup name="fileIds" legend="Holding queue">
                {files.map((file) => (
                  <QueuedFile key={file.id} site={site} file={file} own={file.uploadedBy === name} />
                ))}
              </ChoiceGroup>
              <ChoiceGroup name="priority" legend="Priority">
                <Choice type="radio" name="priority" value="standard" label="Standard" defaultChecked />
                <Choice type="radio" name="priority" value="rush" label="Rush" />
              </ChoiceGroup>
              <TextField
                name="purchaseOrder"
                as="optional"
                label="Purchase order number"
                optional
                className="max-w-xs"
              />
              <ShipTo siteAddress={site.address} />
              <SubmitButton>Place order</SubmitButton>
            </ApiForm>
          )}
        </Card>
      </div>
    </>
  );
}
