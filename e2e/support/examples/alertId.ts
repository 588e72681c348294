import { asStaff } from "../people";
import siteId from "./siteId";

export default async () => (await asStaff("GET", `/alerts?site=${siteId()}`)).alerts[0].id;
