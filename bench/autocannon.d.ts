// The part of autocannon that the benchmark uses. The package has no types of its own.
declare module "autocannon" {
  export interface Request {
    method: string;
    path: string;
    headers: Record<string, string>;
    body: string;
  }

  interface Client {
    on(event: "response", listener: () => void): void;
    setRequests(requests: { setupRequest: (defaults: object) => object }[]): void;
  }

  export default function autocannon(options: {
    url: string;
    connections: number;
    amount: number;
    timeout: number;
    sampleInt: number;
    setupClient: (client: Client) => void;
  }): Promise<{ "2xx": number; non2xx: number; errors: number; statusCodeStats: object }>;
}
