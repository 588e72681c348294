import { Card } from "@/components/ui/card";
import { Table } from "@/components/ui/table";
import { RULES } from "@/lib/monitoring/alerts/built-in-rules";

export function RuleTable({ staff }: { staff: boolean }) {
  return (
    <Card flush title="What raises an alert">
      <Table
        label="Rules"
        rows={RULES.filter(({ staffOnly }) => staff || !staffOnly)}
        rowKey={({ name }) => name}
        empty={null}
        columns={[
          { header: "Alert", cell: ({ label }) => label, className: "font-medium" },
          { header: "When", cell: ({ explanation }) => explanation },
        ]}
      />
    </Card>
  );
}
