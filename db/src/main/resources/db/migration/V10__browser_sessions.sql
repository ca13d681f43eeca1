-- Both stand for a token and are worthless once it has ended. Secrets are kept only as hashes.
-- A token's hash changes when its name is used again, so token_hash is no foreign key.
CREATE TABLE browser_session (
    hash       text        PRIMARY KEY,
    token_hash text        NOT NULL,
    expires_at timestamptz NOT NULL
);

CREATE INDEX browser_session_expiry ON browser_session (expires_at);

CREATE TABLE sign_in_link (
    hash       text        PRIMARY KEY,
    token_hash text        NOT NULL,
    expires_at timestamptz NOT NULL
);

CREATE INDEX sign_in_link_expiry ON sign_in_link (expires_at);
