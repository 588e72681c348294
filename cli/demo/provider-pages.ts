const STYLE = `
  * { box-sizing: border-box }
  body { margin: 0; min-height: 100vh; display: grid; place-items: center; padding: 1rem;
         font: 1rem/1.5 system-ui, sans-serif; color: #0f172a; background: #f1f5f9 }
  main { width: 100%; max-width: 25rem; padding: 2rem; background: #fff; border: 1px solid #e2e8f0; border-radius: .75rem }
  h1 { margin: 0 0 1rem; font-size: 1.375rem }
  label { display: block; margin: 1rem 0 .25rem; font-size: .875rem; font-weight: 600 }
  input, button { width: 100%; padding: .6rem .75rem; font: inherit; border: 1px solid #64748b; border-radius: .375rem }
  button { margin-top: 1.5rem; color: #fff; background: #0f172a; border: 0; font-weight: 600; cursor: pointer }
  :focus-visible { outline: 2px solid #2563eb; outline-offset: 2px }
  .note { margin: 0 0 1.5rem; padding: .6rem .75rem; font-size: .875rem; color: #713f12; background: #fef9c3; border-radius: .375rem }
  [role=alert] { color: #b91c1c }`;

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function page(title: string, body: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${title} · Stand-in for Auth0</title>
<style>${STYLE}</style>
<main>
  <p class="note"><strong>Stand-in for Auth0.</strong> It runs on this computer, for the demo only.</p>
  <h1>${title}</h1>
  ${body}
</main>
</html>`;
}

export function signInPage({ email, refused }: { email: string; refused: boolean }): string {
  return page(
    "Sign in to decimal Direct",
    `<form method="post">
      ${refused ? '<p role="alert">Wrong email or password.</p>' : ""}
      <label for="email">Email address</label>
      <input id="email" name="email" type="email" autocomplete="username" value="${escapeHtml(email)}" required ${email ? "" : "autofocus"}>
      <label for="password">Password</label>
      <input id="password" name="password" type="password" autocomplete="current-password" required ${email ? "autofocus" : ""}>
      <button>Continue</button>
    </form>`,
  );
}

/** Confirms the provider's own sign-out form without waiting for a click, as Auth0 does. */
export function signOutPage(form: string): string {
  return page(
    "Signing out",
    `${form}
    <input type="hidden" form="op.logoutForm" name="logout" value="yes">
    <noscript><button form="op.logoutForm">Continue</button></noscript>
    <script>document.forms[0].submit()</script>`,
  );
}

export function messagePage(title: string, message: string, portalUrl: string): string {
  return page(
    title,
    `<p>${escapeHtml(message)}</p><p><a href="${escapeHtml(portalUrl)}">Back to decimal Direct</a></p>`,
  );
}
