-- Why a training failed. Every kind but DATA delays the study's next automatic training.
ALTER TABLE training ADD COLUMN failure_kind text
    CHECK (failure_kind IN ('DATA', 'OUT_OF_MEMORY', 'INTERRUPTED', 'UNEXPECTED'));

-- Existing rows have only their message to go by.
UPDATE training
SET failure_kind = CASE
    WHEN starts_with(error, 'The training ran out of memory') THEN 'OUT_OF_MEMORY'
    WHEN starts_with(error, 'The training was interrupted') THEN 'INTERRUPTED'
    WHEN starts_with(error, 'The training failed unexpectedly') THEN 'UNEXPECTED'
    ELSE 'DATA' END
WHERE state = 'FAILED';
