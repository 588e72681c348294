import { Bookmark, Trash2 } from "lucide-react";
import { ApiForm } from "@/components/form/api-form";
import { TextField } from "@/components/form/field";
import { SubmitButton } from "@/components/form/submit-button";
import { href } from "@/components/ui/href";
import { Link } from "@/components/ui/link";
import { Popover } from "@/components/ui/popover";
import { read } from "@/lib/action/page";
import { listSavedSearches } from "@/lib/review/saved-searches";
import { chosenFilters, type View } from "./view";

export async function SavedSearches({ view }: { view: View }) {
  const { site, mine } = view.scope;
  const searches = (await read(listSavedSearches, {})).searches.filter(
    ({ filters }) => filters.mine === mine && (site === undefined || filters.site === String(site)),
  );
  const values = { ...chosenFilters(view), ...view.scope };
  return (
    <Popover
      trigger={
        <>
          <Bookmark />
          Saved
        </>
      }
    >
      {searches.length === 0 && (
        <p className="text-muted px-2.5 py-2">
          Name these filters to come back to them. Only you see your saved searches.
        </p>
      )}
      {searches.map(({ id, name, filters }) => (
        <div key={id} className="flex items-center gap-1">
          <Link
            href={href(view.path, { ...filters, mine: null, site: site ? null : filters.site })}
            className="menu-item"
          >
            {name}
          </Link>
          <ApiForm
            method="DELETE"
            path={`/me/searches/${id}`}
            done="Saved search deleted"
            className="shrink-0"
          >
            <SubmitButton variant="quiet">
              <Trash2 />
              <span className="sr-only">Delete {name}</span>
            </SubmitButton>
          </ApiForm>
        </div>
      ))}
      <ApiForm
        method="POST"
        path="/me/searches"
        values={values}
        done="Search saved"
        resetWhenDone
        className="mt-1.5 space-y-2 border-t p-2"
      >
        <TextField name="name" label="Name for this search" />
        <SubmitButton>Save search</SubmitButton>
      </ApiForm>
    </Popover>
  );
}
