import { asStaff } from "../people";
import siteId from "./siteId";

export default async () => (await asStaff("GET", `/sites/${siteId()}/reviews`)).reviews[0].id;
