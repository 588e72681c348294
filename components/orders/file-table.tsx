import { Download } from "lucide-react";
import { buttonStyle } from "@/components/ui/button-style";
import { Table } from "@/components/ui/table";
import type { OrderView } from "@/lib/orders/order";
import { formatSize } from "@/lib/platform/format";

export function FileTable({ order }: { order: OrderView }) {
  return (
    <Table
      label="Files"
      rows={order.files}
      rowKey={({ id }) => id}
      empty={null}
      columns={[
        {
          header: "File",
          cell: ({ name, sha256 }) => (
            <>
              <p className="font-medium">{name}</p>
              <p className="text-muted font-mono text-xs">SHA-256 {sha256}</p>
            </>
          ),
        },
        { header: "Size", cell: ({ size }) => formatSize(size), className: "whitespace-nowrap" },
        { header: "Uploaded by", cell: ({ uploadedBy }) => uploadedBy },
        {
          header: "Download",
          actions: true,
          cell: ({ id, name }) => (
            <a
              href={`/api/v1/sites/${order.siteId}/order-files/${id}/content`}
              download
              aria-label={`Download ${name}`}
              className={buttonStyle()}
            >
              <Download />
              Download
            </a>
          ),
        },
      ]}
    />
  );
}
