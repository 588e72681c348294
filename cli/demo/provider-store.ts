import type { Adapter, AdapterPayload } from "oidc-provider";

/** Holds one kind of the provider's records in memory. None of them needs to outlive the demo. */
export class MemoryStore implements Adapter {
  private readonly records = new Map<string, AdapterPayload>();

  upsert(id: string, payload: AdapterPayload): Promise<void> {
    this.records.set(id, payload);
    return this.forget(({ exp }) => exp !== undefined && exp * 1000 < Date.now());
  }

  find(id: string): Promise<AdapterPayload | undefined> {
    return Promise.resolve(this.records.get(id));
  }

  findByUid(uid: string): Promise<AdapterPayload | undefined> {
    return Promise.resolve([...this.records.values()].find((record) => record.uid === uid));
  }

  findByUserCode(userCode: string): Promise<AdapterPayload | undefined> {
    return Promise.resolve([...this.records.values()].find((record) => record.userCode === userCode));
  }

  async consume(id: string): Promise<void> {
    const record = await this.find(id);
    if (record) record.consumed = Math.floor(Date.now() / 1000);
  }

  destroy(id: string): Promise<void> {
    this.records.delete(id);
    return Promise.resolve();
  }

  revokeByGrantId(grantId: string): Promise<void> {
    return this.forget((record) => record.grantId === grantId);
  }

  private forget(matches: (record: AdapterPayload) => boolean): Promise<void> {
    for (const [id, record] of this.records) if (matches(record)) this.records.delete(id);
    return Promise.resolve();
  }
}
