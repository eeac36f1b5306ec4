type Ceremony<Options> = () => Promise<{ options: Options }>;

export function createPasskey(ask: Ceremony<PublicKeyCredentialCreationOptionsJSON>): Promise<unknown> {
  return perform(async () => {
    const publicKey = PublicKeyCredential.parseCreationOptionsFromJSON((await ask()).options);
    return navigator.credentials.create({ publicKey });
  });
}

export function provePasskey(ask: Ceremony<PublicKeyCredentialRequestOptionsJSON>): Promise<unknown> {
  return perform(async () => {
    const publicKey = PublicKeyCredential.parseRequestOptionsFromJSON((await ask()).options);
    return navigator.credentials.get({ publicKey });
  });
}

const FAILURES: Record<string, string> = {
  NotAllowedError: 'The passkey prompt was cancelled, or it timed out.',
  InvalidStateError: 'This device has a passkey for your account already.',
};

async function perform(ceremony: () => Promise<Credential | null>): Promise<unknown> {
  if (/^[\d.]+$|:/.test(location.hostname))
    throw new Error(
      `Browsers allow no passkeys at a numeric address. Locally, open http://localhost:${location.port}.`,
    );
  if (!window.PublicKeyCredential?.parseRequestOptionsFromJSON)
    throw new Error('This browser is too old for passkeys.');
  try {
    return ((await ceremony()) as PublicKeyCredential).toJSON();
  } catch (error) {
    const failure = error instanceof DOMException && FAILURES[error.name];
    throw failure ? new Error(failure) : error;
  }
}
