-- Who is in and who has won is not stored: it follows from the selection's runs that are in use.
CREATE TABLE selection (
    study_id        bigint      NOT NULL REFERENCES study ON DELETE CASCADE,
    id              bigint      NOT NULL, -- from 1 in each study, given under the study's suggestion lock
    candidates      float8[]    NOT NULL, -- end to end, each as in observation
    objective       jsonb       NOT NULL,
    indifference    float8      NOT NULL,
    confidence      float8      NOT NULL,
    first_runs      integer     NOT NULL,
    common_seeds    boolean     NOT NULL,
    streams         integer[]   NOT NULL, -- with common seeds, the number of each replication's seed
    cancelled       boolean     NOT NULL,
    over_at_revision bigint,              -- the study's, when it was last seen to be over; spares judging it again
    idempotency_key text,
    request         text,                 -- JSON, kept with the key to know a retry by
    created_by      text,
    created_at      timestamptz NOT NULL,
    PRIMARY KEY (study_id, id),
    UNIQUE (study_id, idempotency_key)
);

-- The run that a selection's suggestion asks for. Candidates and replications count from 0.
ALTER TABLE suggestion ADD COLUMN selection_id bigint, ADD COLUMN candidate integer, ADD COLUMN replication integer;

-- An observation that answered such a suggestion. It is written with the observation, and outlives the suggestion.
CREATE TABLE selection_run (
    study_id     bigint  NOT NULL,
    selection_id bigint  NOT NULL,
    number       bigint  NOT NULL, -- of the observation
    candidate    integer NOT NULL,
    replication  integer NOT NULL,
    stream       integer NOT NULL, -- the number of the seed that was handed out
    PRIMARY KEY (study_id, selection_id, number),
    FOREIGN KEY (study_id, selection_id) REFERENCES selection ON DELETE CASCADE
);
