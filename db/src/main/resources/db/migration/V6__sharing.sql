CREATE TABLE study_member (
    study_id bigint NOT NULL REFERENCES study ON DELETE CASCADE,
    user_id  bigint NOT NULL REFERENCES app_user ON DELETE CASCADE,
    role     text   NOT NULL CHECK (role IN ('reader', 'contributor', 'owner')),
    PRIMARY KEY (study_id, user_id)
);

CREATE INDEX study_member_by_user ON study_member (user_id);

-- However a study comes to be, it is never seen without its owner.
CREATE FUNCTION make_creator_owner() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO study_member VALUES (NEW.id, NEW.created_by, 'owner');
    RETURN NULL;
END $$;

CREATE TRIGGER creator_owns AFTER INSERT ON study
    FOR EACH ROW WHEN (NEW.created_by IS NOT NULL) EXECUTE FUNCTION make_creator_owner();

-- Names are copied and nothing is a foreign key, so that an entry outlives its study and its user.
CREATE TABLE audit_entry (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    at         timestamptz NOT NULL DEFAULT clock_timestamp(),
    user_name  text        NOT NULL,
    study_id   bigint,
    study_name text,
    action     text        NOT NULL,
    detail     text        NOT NULL
);

CREATE INDEX audit_entry_by_study ON audit_entry (study_id, id);
