CREATE TABLE training (
    id                 bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    study_id           bigint           NOT NULL REFERENCES study ON DELETE CASCADE,
    state              text             NOT NULL DEFAULT 'QUEUED'
        CHECK (state IN ('QUEUED', 'RUNNING', 'SUCCEEDED', 'FAILED', 'CANCELLED')),
    automatic          boolean          NOT NULL,
    settings           jsonb            NOT NULL,
    time_limit_seconds double precision NOT NULL,
    requested_by       text,
    idempotency_key    text,
    -- The id of the user whose turn it takes; 0 if there is none.
    charged_to         bigint           NOT NULL DEFAULT 0,
    attempts           integer          NOT NULL DEFAULT 0,
    progress           double precision NOT NULL DEFAULT 0,
    -- Once ended: the observations up to this number, at this revision, need no further automatic training.
    settled_up_to      bigint           NOT NULL DEFAULT 0,
    settled_revision   bigint           NOT NULL DEFAULT 0,
    model_version      integer,
    error              text,
    created_at         timestamptz      NOT NULL DEFAULT now(),
    started_at         timestamptz,
    ended_at           timestamptz,
    UNIQUE (study_id, requested_by, idempotency_key)
);

CREATE INDEX training_by_study ON training (study_id, id);
CREATE INDEX training_by_end ON training (study_id, ended_at) WHERE started_at IS NOT NULL;
CREATE INDEX training_by_settled ON training (study_id, settled_up_to);
CREATE INDEX training_by_revision ON training (study_id, settled_revision);
CREATE INDEX training_open ON training (study_id) WHERE ended_at IS NULL;
CREATE UNIQUE INDEX training_one_waiting ON training (study_id) WHERE automatic AND state = 'QUEUED';
CREATE UNIQUE INDEX training_one_running ON training (study_id) WHERE state = 'RUNNING';

-- A version outlives the record of its training, and an imported one names a training of another installation, so
-- training_id is neither a foreign key nor unique. A study's newest version is never pruned, so the next number is
-- always one above the highest stored.
CREATE TABLE model_version (
    id                 bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    study_id           bigint           NOT NULL REFERENCES study ON DELETE CASCADE,
    number             integer          NOT NULL,
    training_id        bigint           NOT NULL,
    automatic          boolean          NOT NULL,
    requested_by       text,
    settings           jsonb            NOT NULL,
    last_observation   bigint           NOT NULL,
    -- The study's revision when the version read its observations.
    revision           bigint           NOT NULL DEFAULT 0,
    -- The ranges of observations that it left out, as the API's NumberRange.
    withdrawn          jsonb            NOT NULL DEFAULT '[]',
    runs               bigint           NOT NULL,
    points             integer          NOT NULL,
    warm_start_version integer,
    stopped_early      boolean          NOT NULL,
    seconds            double precision NOT NULL,
    service_version    text             NOT NULL,
    -- By output name, the API's OutputQuality.
    quality            jsonb            NOT NULL,
    -- Why it was not served when it was made.
    held_back          text,
    created_at         timestamptz      NOT NULL DEFAULT now(),
    UNIQUE (study_id, number)
);

-- Apart from its version, so that listings never read it.
CREATE TABLE model_file (
    version_id bigint PRIMARY KEY REFERENCES model_version ON DELETE CASCADE,
    content    bytea NOT NULL
);

-- The columns that db-scheduler requires. task_instance is a training's id.
CREATE TABLE scheduled_tasks (
    task_name            text        NOT NULL,
    task_instance        text        NOT NULL,
    task_data            bytea,
    execution_time       timestamptz NOT NULL,
    picked               boolean     NOT NULL,
    picked_by            text,
    last_success         timestamptz,
    last_failure         timestamptz,
    consecutive_failures integer,
    last_heartbeat       timestamptz,
    version              bigint      NOT NULL,
    priority             smallint,
    PRIMARY KEY (task_name, task_instance)
);

CREATE INDEX scheduled_tasks_due ON scheduled_tasks (execution_time);
CREATE INDEX scheduled_tasks_heartbeat ON scheduled_tasks (last_heartbeat);
