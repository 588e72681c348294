import { demo } from "../server";

export default () => demo().accounts.manager.userId;
