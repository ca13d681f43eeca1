-- Every replica adds its own counts to these.
CREATE TABLE filter_total (
    study_id  bigint PRIMARY KEY REFERENCES study ON DELETE CASCADE,
    decisions bigint NOT NULL,
    discarded bigint NOT NULL,
    audits    bigint NOT NULL
);

-- A rejected point that was let through. Its outcome is read from the observations, so storing one costs nothing more.
CREATE TABLE filter_audit (
    study_id         bigint   NOT NULL REFERENCES study ON DELETE CASCADE,
    id               bigint   GENERATED ALWAYS AS IDENTITY,
    inputs           float8[] NOT NULL, -- as in observation
    objective        json     NOT NULL, -- its terms and goal at the time; not jsonb, which would reorder the terms
    best             float8   NOT NULL, -- the objective value that it was held against
    last_observation bigint   NOT NULL, -- only an observation numbered above this completes it
    PRIMARY KEY (study_id, id)
);
