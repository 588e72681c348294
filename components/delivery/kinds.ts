export const KIND_LABELS = { webhook: "HTTPS webhook", syslog: "Syslog over TLS" };
