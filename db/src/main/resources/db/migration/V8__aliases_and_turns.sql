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
