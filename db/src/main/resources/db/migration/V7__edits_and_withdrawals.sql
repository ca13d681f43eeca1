-- An observation is out of use while any withdrawal that is not restored has its number.
CREATE TABLE withdrawal (
    id              bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    study_id        bigint         NOT NULL REFERENCES study ON DELETE CASCADE,
    upload_id       bigint         REFERENCES upload ON DELETE CASCADE,
    numbers         int8multirange NOT NULL,
    reason          text,
    idempotency_key text,
    created_by      bigint         REFERENCES app_user ON DELETE SET NULL,
    created_at      timestamptz    NOT NULL DEFAULT now(),
    restored_at     timestamptz,
    UNIQUE (study_id, idempotency_key)
);

CREATE INDEX withdrawal_by_study ON withdrawal (study_id, id);
CREATE INDEX withdrawal_by_upload ON withdrawal (upload_id);
CREATE INDEX withdrawal_by_creator ON withdrawal (created_by);

CREATE FUNCTION withdrawn_numbers(study bigint) RETURNS int8multirange LANGUAGE sql STABLE AS $$
    SELECT coalesce(range_agg(span), '{}') FROM withdrawal, unnest(numbers) span
    WHERE study_id = study AND restored_at IS NULL
$$;

CREATE FUNCTION withdrawn_count(study bigint) RETURNS bigint LANGUAGE sql STABLE AS $$
    SELECT coalesce(sum(upper(span) - lower(span)), 0)::bigint FROM unnest(withdrawn_numbers(study)) span
$$;
