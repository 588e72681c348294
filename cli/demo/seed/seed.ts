import { usesAuth0 } from "@/lib/platform/vocabulary";
import type { Identity } from "../identities";
import {
  type Clinic,
  dana,
  grace,
  harborPoint,
  helen,
  june,
  lakeside,
  morgan,
  type Person,
  priya,
  sam,
} from "./cast";
import { catchUp, planReviews } from "./monitoring";
import { planOpening } from "./opening";
import { Ordering } from "./ordering";
import { planIntegrations } from "./integrations";
import { planSources } from "./sources";
import { Stage } from "./stage";
import { planStory } from "./story";

export interface DemoAccount {
  userId: number;
  username: string;
  password: string;
  siteId?: number;
}

export interface Seeded {
  accounts: Record<"staff" | "manager" | "member" | "otherManager" | "auth0Manager", DemoAccount>;
  /** A member of two sites. */
  consultant: DemoAccount;
  identities: Identity[];
}

/** Fills an empty database with three sites and 90 days of their work, all through the real actions. */
export async function seed(stop: AbortSignal): Promise<Seeded> {
  const stage = new Stage();
  const ordering = new Ordering(stage);
  planOpening(stage);
  planStory(stage, ordering);
  ordering.planHabits();
  planIntegrations(stage);
  planSources(stage);
  planReviews(stage);
  await stage.timeline.play(stop);
  await catchUp();

  const account = async (person: Person, site?: Clinic): Promise<DemoAccount> => ({
    userId: await stage.idOf(person),
    username: person.username,
    password: stage.credentialsOf(person).password,
    siteId: site?.id,
  });
  // Grace has never signed in, but can, to answer her invitation.
  const people = [...stage.credentials.keys(), grace];
  return {
    accounts: {
      staff: await account(morgan),
      manager: await account(dana, lakeside),
      member: await account(sam, lakeside),
      otherManager: await account(helen, harborPoint),
      auth0Manager: await account(priya, lakeside),
    },
    consultant: await account(june),
    identities: people
      .filter(({ username }) => usesAuth0(username))
      .map((person) => ({ ...stage.credentialsOf(person), email: person.username, verified: true })),
  };
}
