-- A point handed to a worker. It is pending until it has ended or expired, and kept for a while so that a late result
-- is recognised.
CREATE TABLE suggestion (
    study_id     bigint      NOT NULL REFERENCES study ON DELETE CASCADE,
    id           bigint      GENERATED ALWAYS AS IDENTITY,
    inputs       float8[]    NOT NULL, -- as in observation
    replications integer     NOT NULL,
    strategy     text        NOT NULL,
    reason       text        NOT NULL,
    created_by   bigint      REFERENCES app_user ON DELETE SET NULL,
    expires_at   timestamptz NOT NULL,
    ended_at     timestamptz,          -- when a result came, or it was given back
    PRIMARY KEY (study_id, id)
);

CREATE INDEX suggestion_open ON suggestion (study_id, expires_at) WHERE ended_at IS NULL;
CREATE INDEX suggestion_expiry ON suggestion (expires_at);
CREATE INDEX suggestion_by_creator ON suggestion (created_by);

-- The answer to a request with an Idempotency-Key, for its retries.
CREATE TABLE suggestion_reply (
    study_id        bigint      NOT NULL REFERENCES study ON DELETE CASCADE,
    idempotency_key text        NOT NULL,
    request         jsonb       NOT NULL,
    reply           text        NOT NULL, -- JSON, as it was sent
    created_at      timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (study_id, idempotency_key)
);

CREATE INDEX suggestion_reply_age ON suggestion_reply (created_at);
