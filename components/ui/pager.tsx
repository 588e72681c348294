import { ChevronRight, ChevronsLeft } from "lucide-react";
import { buttonStyle } from "./button-style";
import { href, type QueryValues } from "./href";
import { Link } from "./link";

interface Props {
  path: string;
  query: QueryValues;
  nextCursor: string | null;
  labels?: [first: string, next: string];
}

export function Pager({ path, query, nextCursor, labels: [first, next] = ["Newest", "Older"] }: Props) {
  if (!query.cursor && !nextCursor) return null;
  return (
    <nav aria-label="Pages" className="flex">
      {query.cursor && (
        <Link href={href(path, { ...query, cursor: null })} className={buttonStyle()}>
          <ChevronsLeft />
          {first}
        </Link>
      )}
      {nextCursor && (
        <Link
          href={href(path, { ...query, cursor: nextCursor })}
          className={buttonStyle("secondary", "ml-auto")}
        >
          {next}
          <ChevronRight />
        </Link>
      )}
    </nav>
  );
}
