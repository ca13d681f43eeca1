-- The uploads that were files.
CREATE TABLE upload_file (
    upload_id bigint PRIMARY KEY REFERENCES upload ON DELETE CASCADE,
    sha256    text  NOT NULL, -- of the bytes alone, in hexadecimal, whatever the options
    reading   jsonb NOT NULL
);

CREATE INDEX upload_file_by_hash ON upload_file (sha256);
