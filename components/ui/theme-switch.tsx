"use client";

import { Monitor, Moon, Sun } from "lucide-react";
import { useState } from "react";
import { useHydrated } from "./use-hydrated";

const THEMES = [
  { theme: "system", label: "Follow the system's theme", icon: Monitor },
  { theme: "light", label: "Light theme", icon: Sun },
  { theme: "dark", label: "Dark theme", icon: Moon },
];

/** A cookie, so that the server's first HTML already has the right colours. */
function apply(theme: string) {
  document.documentElement.dataset.theme = theme;
  document.cookie = `theme=${theme}; path=/; max-age=31536000; samesite=lax`;
}

export function ThemeSwitch() {
  const [chosen, setChosen] = useState<string>();
  const hydrated = useHydrated();
  const current = chosen ?? (hydrated ? document.documentElement.dataset.theme : undefined);
  return (
    <div role="group" aria-label="Theme" className="segments">
      {THEMES.map(({ theme, label, icon: Icon }) => (
        <button
          key={theme}
          type="button"
          aria-label={label}
          title={label}
          aria-pressed={theme === current}
          disabled={!hydrated}
          onClick={() => {
            apply(theme);
            setChosen(theme);
          }}
        >
          <Icon className="size-4" />
        </button>
      ))}
    </div>
  );
}
