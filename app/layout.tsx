import type { Metadata } from "next";
import type { ReactNode } from "react";
import { DemoBanner } from "@/components/shell/demo-banner";
import { Toasts } from "@/components/ui/toast";
import { config } from "@/lib/platform/config";
import "./globals.css";

// Every page depends on who is asking, and carries a fresh nonce.
export const dynamic = "force-dynamic";

export const metadata: Metadata = {
  title: { default: "decimal Direct", template: "%s · decimal Direct" },
  robots: { index: false },
};

export default function RootLayout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <body className="flex min-h-dvh flex-col">
        {config().demo && <DemoBanner />}
        <Toasts>{children}</Toasts>
      </body>
    </html>
  );
}
