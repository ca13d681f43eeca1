-- A study's newest version is never pruned, so the next number is always one above the highest stored.
ALTER TABLE model_version
    -- The study's data revision when the version read its observations.
    ADD COLUMN revision  bigint NOT NULL DEFAULT 0,
    -- The ranges of observations that it left out, as the API's NumberRange.
    ADD COLUMN withdrawn jsonb  NOT NULL DEFAULT '[]',
    -- Why it was not served when it was made.
    ADD COLUMN held_back text,
    -- An imported version names a training of another installation, whose id may come up again here.
    DROP CONSTRAINT model_version_study_id_training_id_key;

CREATE TABLE model_alias (
    study_id bigint      NOT NULL REFERENCES study ON DELETE CASCADE,
    name     text COLLATE "C" NOT NULL,
    version  integer     NOT NULL,
    earlier  integer[]   NOT NULL DEFAULT '{}', -- where rollbacks lead, the next one first
    moved_by text,
    moved_at timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (study_id, name),
    FOREIGN KEY (study_id, version) REFERENCES model_version (study_id, number) DEFERRABLE INITIALLY DEFERRED
);

-- Outlives its alias and its versions.
CREATE TABLE alias_move (
    id           bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    study_id     bigint      NOT NULL REFERENCES study ON DELETE CASCADE,
    alias        text        NOT NULL,
    from_version integer,
    to_version   integer, -- null for a removal
    rollback     boolean     NOT NULL,
    moved_by     text,
    moved_at     timestamptz NOT NULL DEFAULT now()
);

CREATE INDEX alias_move_by_alias ON alias_move (study_id, alias, id);

-- The id of the user whose turn a training takes; 0 if there is none.
ALTER TABLE training ADD COLUMN charged_to bigint NOT NULL DEFAULT 0;

-- As settled_up_to, for the study's data revision.
ALTER TABLE training ADD COLUMN settled_revision bigint NOT NULL DEFAULT 0;
CREATE INDEX training_by_revision ON training (study_id, settled_revision);
