import { asStaff } from "../people";
import siteId from "./siteId";

export default async () => (await asStaff("GET", `/sites/${siteId()}/orders?limit=1`)).orders[0].id;
