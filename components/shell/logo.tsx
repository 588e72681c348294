export function Logo() {
  return (
    <span className="flex items-center gap-2.5 text-base tracking-tight">
      <img src="/icon.svg" alt="" className="size-7" />
      <span>
        decimal <span className="font-semibold">Direct</span>
      </span>
    </span>
  );
}
