import { ApiForm } from "@/components/form/api-form";
import { Choice } from "@/components/form/choices";
import { TextAreaField } from "@/components/form/field";
import { SubmitButton } from "@/components/form/submit-button";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { getNotifications } from "@/lib/accounts/notifications";
import { getMe } from "@/lib/accounts/read-me";
import { read } from "@/lib/action/page";

export const metadata = { title: "Notifications" };

export default async function NotificationsPage() {
  const [me, chosen] = await Promise.all([read(getMe, {}), read(getNotifications, {})]);
  return (
    <>
      <PageHeader title="Notifications" description={`Direct writes to ${me.email}.`} />
      <Card title="Your orders" className="max-w-2xl">
        <ApiForm method="PUT" path="/me/notifications" done="Notifications saved">
          <Choice
            type="checkbox"
            name="orderEmails"
            defaultChecked={chosen.orderEmails}
            label="Order e-mails"
            hint="When you place an order, and if it is cancelled."
          />
          <Choice
            type="checkbox"
            name="shipmentEmails"
            defaultChecked={chosen.shipmentEmails}
            label="Shipment e-mails"
            hint="When your order ships, with its tracking number."
          />
          <TextAreaField
            name="extraRecipients"
            as="list"
            label="Also send them to"
            optional
            hint="Up to ten addresses, one on each line."
            defaultValue={chosen.extraRecipients.join("\n")}
          />
          <SubmitButton>Save</SubmitButton>
        </ApiForm>
      </Card>
    </>
  );
}
