/** @type {import("next").NextConfig} */
const nextConfig = {
  poweredByHeader: false,
  // `npm run typecheck` does this; a second pass would only slow the first start.
  typescript: { ignoreBuildErrors: true },
  images: { unoptimized: true },
  serverExternalPackages: ["@node-rs/argon2", "@prisma/adapter-pg", "nodemailer", "pg", "pino"],
  experimental: { authInterrupts: true, optimizePackageImports: ["radix-ui"] },
};

export default nextConfig;
