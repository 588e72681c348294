import { asStaff } from "../people";
import { demo } from "../server";

export default async () => {
  const { requests } = await asStaff("GET", "/auth0-requests?status=released");
  return requests.find(({ requesterId }) => requesterId === demo().accounts.manager.userId).id;
};
