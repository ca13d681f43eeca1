-- For each replication, its seed's number in the engine's SeedSequence. Empty if it was given no seeds.
ALTER TABLE suggestion ADD COLUMN streams integer[] NOT NULL DEFAULT '{}';

-- The highest number handed out, which outlives the suggestions. Changed under the study's suggestion lock.
CREATE TABLE seed_counter (
    study_id    bigint  PRIMARY KEY REFERENCES study ON DELETE CASCADE,
    last_stream integer NOT NULL CHECK (last_stream >= 0)
);
