export { NoPermission as default } from "@/components/shell/dead-ends";
