import { notFound } from "next/navigation";
import { id } from "@/lib/action/fields";
import { pathFields, queryFields } from "@/lib/action/request-fields";

export interface PageProps {
  params: Promise<Record<string, string>>;
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

/** An id from the page's path. Anything else there is a page that does not exist. */
export async function pathId({ params }: Pick<PageProps, "params">, name: `${string}Id`): Promise<number> {
  return id.safeParse(pathFields(await params)[name]).data ?? notFound();
}

/** The page's query, read as the API reads its own. */
export async function pageQuery({ searchParams }: PageProps): Promise<Record<string, string | undefined>> {
  const pairs = Object.entries(await searchParams).flatMap(([name, values]) =>
    [values ?? []].flat().map((value) => [name, value]),
  );
  return queryFields(new URLSearchParams(pairs));
}
