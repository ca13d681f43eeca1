openapi: 3.0.3
info:
  title: Understudy
  version: "1"
  description: |
    Learns a slow simulation from its runs and stands in for it.
    Create a study, post observations, and ask what a run would give, how sure that is, and whether it is worth simulating.

    Later releases only add to this file. Ignore reply fields that you do not know, and expect new values in enums.
    A long list comes in pages: pass a page's `next` as `after`. Times are RFC 3339, and durations are seconds.
  license:
    name: Apache-2.0
servers:
  - url: /api/v1
security:
  - token: []
tags:
  - {name: studies, description: "A study is one simulation model: its inputs, outputs and objective."}
  - {name: observations, description: The results of simulation runs.}
  - {name: trainings, description: Background jobs that turn observations into model versions.}
  - {name: models, description: Immutable numbered model versions.}
  - {name: queries, description: Answers from a model in memory.}
  - {name: insight, description: What a model says about the simulation as a whole.}
  - {name: savings, description: What the filter has saved and how often it was wrong.}
  - {name: suggestions, description: What to simulate next and which design is best.}
  - {name: fronts, description: The best trade-offs between several objectives.}
  - {name: risk, description: How single runs scatter.}
  - {name: selections, description: "Which of some candidates is best, with a guarantee."}
  - {name: targets, description: Which inputs give wanted outputs.}
  - {name: users, description: People and their tokens.}
  - {name: members, description: Who may do what in a study.}
  - {name: audit, description: "Who changed data, aliases and access."}
  - {name: aliases, description: Names for model versions.}
  - {name: withdrawals, description: Taking bad runs out of use and back.}
  - {name: archives, description: Taking a study or a model with you.}
  - {name: imports, description: Results files as packages and spreadsheets write them.}
  - {name: diagnostics, description: The evidence behind a model and a search.}

paths:
  /studies:
    post:
      tags: [studies]
      operationId: createStudy
      summary: Create a study
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/StudyDefinition"}}}
      responses:
        "201":
          description: The new study.
          content: {application/json: {schema: {$ref: "#/components/schemas/StudyDetails"}}}
        default: {$ref: "#/components/responses/Problem"}
    get:
      tags: [studies]
      operationId: listStudies
      summary: List the studies that the caller may read, by name
      parameters:
        - {name: search, in: query, description: "Words that must all occur in the name, description or tags.", schema: {type: string}}
        - {name: tag, in: query, schema: {type: string}}
        - {name: after, in: query, description: The `next` of the page before., schema: {type: string}}
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: A page of studies.
          content: {application/json: {schema: {$ref: "#/components/schemas/StudyPage"}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}:
    parameters:
      - $ref: "#/components/parameters/Study"
    get:
      tags: [studies]
      operationId: getStudy
      summary: Read a study
      responses:
        "200":
          description: The study.
          content: {application/json: {schema: {$ref: "#/components/schemas/StudyDetails"}}}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      tags: [studies]
      operationId: changeStudy
      summary: Change what is given and leave the rest
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/StudyChange"}}}
      responses:
        "200":
          description: The study as changed.
          content: {application/json: {schema: {$ref: "#/components/schemas/StudyDetails"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [studies]
      operationId: deleteStudy
      summary: Delete a study with its observations, trainings and models
      responses:
        "204": {description: Deleted.}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/observations:
    parameters:
      - $ref: "#/components/parameters/Study"
    post:
      tags: [observations]
      operationId: addObservations
      summary: Store the results of runs
      description: |
        A JSON body or a results file is stored whole or not at all. An NDJSON body, one observation a line, is committed as it arrives;
        if it breaks, send it again under the same `Idempotency-Key`, whole or from `offset`. The reply comes after the commit.
      parameters:
        - $ref: "#/components/parameters/IdempotencyKey"
        - name: offset
          in: query
          description: For a stream under an `Idempotency-Key`, how many of its observations come before this body.
          schema: {type: integer, format: int64, minimum: 0}
        - $ref: "#/components/parameters/Encoding"
        - $ref: "#/components/parameters/Separator"
        - $ref: "#/components/parameters/Decimal"
        - $ref: "#/components/parameters/Sheet"
        - $ref: "#/components/parameters/HeaderRow"
        - $ref: "#/components/parameters/FailureCode"
        - $ref: "#/components/parameters/Column"
        - $ref: "#/components/parameters/DryRun"
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: "#/components/schemas/ObservationBatch"}}
          application/x-ndjson: {schema: {type: string, format: binary}}
          text/csv: {schema: {type: string, format: binary}}
          application/octet-stream: {schema: {type: string, format: binary}}
      responses:
        "200":
          description: Committed.
          content: {application/json: {schema: {$ref: "#/components/schemas/Receipt"}}}
        default: {$ref: "#/components/responses/Problem"}
    get:
      tags: [observations]
      operationId: listObservations
      summary: Page through the observations, or export them all as CSV
      description: >
        With any of `sort`, `descending`, `filter`, `status` and `number`, `after` counts the matching observations to skip,
        and the page has `total`. A CSV export refuses those five.
      parameters:
        - {name: after, in: query, description: The `next` of the page before., schema: {type: integer, format: int64, minimum: 0}}
        - $ref: "#/components/parameters/Limit"
        - {name: sort, in: query, description: "An input or output. Missing values come last, ties go by rising number, and levels in the order in which the study gained them.", schema: {type: string}}
        - {name: descending, in: query, description: "Greatest first, or without `sort` newest first.", schema: {type: boolean}}
        - {name: filter, in: query, description: "Conditions that must all hold: `NAME=VALUE`, `NAME>=NUMBER` or `NAME<=NUMBER`. NAME is the longest name of an input or output that an operator follows. A missing value meets none.", schema: {type: array, maxItems: 20, items: {type: string}}}
        - {name: status, in: query, description: Only those with this status., schema: {$ref: "#/components/schemas/ObservationStatus"}}
        - {name: number, in: query, description: Only those with these numbers., schema: {type: array, maxItems: 200, items: {type: integer, format: int64, minimum: 1}}}
      responses:
        "200":
          description: A page, by default in the order of storing, or with `Accept text/csv` every observation.
          content:
            application/json: {schema: {$ref: "#/components/schemas/ObservationPage"}}
            text/csv: {schema: {type: string, format: binary}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/uploads/{key}:
    parameters:
      - $ref: "#/components/parameters/Study"
      - {name: key, in: path, required: true, description: The upload's `Idempotency-Key`., schema: {type: string}}
    get:
      tags: [observations]
      operationId: getUpload
      summary: Ask how much of an upload is committed
      responses:
        "200":
          description: What is committed under this key. `accepted` is the `offset` to resume a stream from.
          content: {application/json: {schema: {$ref: "#/components/schemas/Receipt"}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/trainings:
    parameters:
      - $ref: "#/components/parameters/Study"
    post:
      tags: [trainings]
      operationId: startTraining
      summary: Train a model on all observations so far
      parameters:
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        content: {application/json: {schema: {$ref: "#/components/schemas/TrainingRequest"}}}
      responses:
        "202":
          description: Queued. A full queue answers 429 with `Retry-After`.
          content: {application/json: {schema: {$ref: "#/components/schemas/Training"}}}
        default: {$ref: "#/components/responses/Problem"}
    get:
      tags: [trainings]
      operationId: listTrainings
      summary: List trainings, newest first
      parameters:
        - {name: after, in: query, description: The `next` of the page before., schema: {type: integer, format: int64}}
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: A page of trainings.
          content: {application/json: {schema: {$ref: "#/components/schemas/TrainingPage"}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/trainings/{id}:
    parameters:
      - $ref: "#/components/parameters/Study"
      - $ref: "#/components/parameters/TrainingId"
    get:
      tags: [trainings]
      operationId: getTraining
      summary: Read a training, or wait for its end
      parameters:
        - name: wait
          in: query
          description: Seconds to wait for the training to end before answering.
          schema: {type: integer, minimum: 0, maximum: 120, default: 0}
      responses:
        "200":
          description: The training.
          content: {application/json: {schema: {$ref: "#/components/schemas/Training"}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/trainings/{id}/cancel:
    parameters:
      - $ref: "#/components/parameters/Study"
      - $ref: "#/components/parameters/TrainingId"
    post:
      tags: [trainings]
      operationId: cancelTraining
      summary: Cancel a training, so that it publishes nothing
      responses:
        "200":
          description: The training, cancelled. One that has already succeeded or failed answers 409.
          content: {application/json: {schema: {$ref: "#/components/schemas/Training"}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/models:
    parameters:
      - $ref: "#/components/parameters/Study"
    get:
      tags: [models]
      operationId: listModels
      summary: List model versions, newest first
      parameters:
        - {name: after, in: query, description: The `next` of the page before., schema: {type: integer}}
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: A page of versions.
          content: {application/json: {schema: {$ref: "#/components/schemas/ModelPage"}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/models/{model}:
    parameters:
      - $ref: "#/components/parameters/Study"
      - $ref: "#/components/parameters/Model"
    get:
      tags: [models]
      operationId: getModel
      summary: Read a version's scores and provenance
      responses:
        "200":
          description: The version.
          content: {application/json: {schema: {$ref: "#/components/schemas/ModelVersion"}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/predict:
    parameters:
      - $ref: "#/components/parameters/Study"
    post:
      tags: [queries]
      operationId: predict
      summary: What would these runs give?
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/PredictRequest"}}}
      responses:
        "200":
          description: A prediction for each point, in order. Without a model the answer is 409.
          content: {application/json: {schema: {$ref: "#/components/schemas/PredictReply"}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/interval:
    parameters:
      - $ref: "#/components/parameters/Study"
    post:
      tags: [queries]
      operationId: interval
      summary: How sure is that?
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/IntervalRequest"}}}
      responses:
        "200":
          description: Intervals for each point, in order. Without a model the answer is 409.
          content: {application/json: {schema: {$ref: "#/components/schemas/IntervalReply"}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/filter:
    parameters:
      - $ref: "#/components/parameters/Study"
    post:
      tags: [queries]
      operationId: filter
      summary: Are these runs worth simulating?
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/FilterRequest"}}}
      responses:
        "200":
          description: A decision for each point, in order. Without a model every point is kept.
          content: {application/json: {schema: {$ref: "#/components/schemas/FilterReply"}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/gradient:
    parameters:
      - $ref: "#/components/parameters/Study"
    post:
      tags: [insight]
      operationId: gradient
      summary: How does each output change with each input at these points?
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/GradientRequest"}}}
      responses:
        "200":
          description: Gradients for each point, in order. Without a model the answer is 409.
          content: {application/json: {schema: {$ref: "#/components/schemas/GradientReply"}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/models/{model}/sensitivity:
    parameters:
      - $ref: "#/components/parameters/Study"
      - $ref: "#/components/parameters/Model"
    get:
      tags: [insight]
      operationId: getSensitivity
      summary: Which inputs matter?
      responses:
        "200":
          description: Sobol indices, with the inputs independent and even over their training ranges.
          content: {application/json: {schema: {$ref: "#/components/schemas/Sensitivity"}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/savings:
    parameters:
      - $ref: "#/components/parameters/Study"
    get:
      tags: [savings]
      operationId: getSavings
      summary: How many runs has the filter saved, and how often was a discard wrong?
      responses:
        "200":
          description: Totals since the study was created.
          content: {application/json: {schema: {$ref: "#/components/schemas/Savings"}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/suggestions:
    parameters:
      - $ref: "#/components/parameters/Study"
    post:
      tags: [suggestions]
      operationId: suggest
      summary: What should be simulated next?
      parameters:
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/SuggestionRequest"}}}
      responses:
        "200":
          description: Points to simulate, reserved for the caller unless this is a dry run.
          content: {application/json: {schema: {$ref: "#/components/schemas/SuggestionReply"}}}
        default: {$ref: "#/components/responses/Problem"}
    get:
      tags: [suggestions]
      operationId: listSuggestions
      summary: List the suggestions that are pending, oldest first
      parameters:
        - {name: after, in: query, description: The `next` of the page before., schema: {type: integer, format: int64}}
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: A page of pending suggestions.
          content: {application/json: {schema: {$ref: "#/components/schemas/SuggestionPage"}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/suggestions/file:
    parameters:
      - $ref: "#/components/parameters/Study"
    get:
      tags: [imports]
      operationId: exportSuggestions
      summary: Download pending suggestions as a table to fill in and post back
      parameters:
        - {name: after, in: query, description: Only suggestions with a higher id., schema: {type: integer, format: int64}}
        - {name: limit, in: query, description: The most suggestions. By default all., schema: {type: integer, minimum: 1}}
      responses:
        "200":
          description: A row for each run to make, oldest first, with the outputs left empty.
          content: {text/csv: {schema: {type: string, format: binary}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/suggestions/{id}:
    parameters:
      - $ref: "#/components/parameters/Study"
      - $ref: "#/components/parameters/SuggestionId"
    delete:
      tags: [suggestions]
      operationId: releaseSuggestion
      summary: Give back a suggestion that will not be simulated
      responses:
        "204": {description: Released.}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/best:
    parameters:
      - $ref: "#/components/parameters/Study"
    get:
      tags: [suggestions]
      operationId: getBest
      summary: Which design is best, and is it worth searching on?
      responses:
        "200":
          description: The recommendation from all observations so far. Without any the answer is 409.
          content: {application/json: {schema: {$ref: "#/components/schemas/Best"}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/front:
    parameters:
      - $ref: "#/components/parameters/Study"
    get:
      tags: [fronts]
      operationId: getFront
      summary: Which designs give the best trade-offs?
      parameters:
        - {name: count, in: query, description: The most designs., schema: {type: integer, minimum: 1, maximum: 100, default: 30}}
      responses:
        "200":
          description: The front from all observations so far. Without any, or without `objectives`, the answer is 409.
          content: {application/json: {schema: {$ref: "#/components/schemas/Front"}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/distribution:
    parameters:
      - $ref: "#/components/parameters/Study"
    post:
      tags: [risk]
      operationId: distribution
      summary: How bad can a single run be, and how often does it pass a limit?
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/DistributionRequest"}}}
      responses:
        "200":
          description: A distribution for each point, in order. Without a model the answer is 409.
          content: {application/json: {schema: {$ref: "#/components/schemas/DistributionReply"}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/solve:
    parameters:
      - $ref: "#/components/parameters/Study"
    post:
      tags: [targets]
      operationId: solve
      summary: Which inputs give these outputs?
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/SolveRequest"}}}
      responses:
        "200":
          description: Varied designs that hit the targets, or else the nearest. Without a model the answer is 409.
          content: {application/json: {schema: {$ref: "#/components/schemas/SolveReply"}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/selections:
    parameters:
      - $ref: "#/components/parameters/Study"
    post:
      tags: [selections]
      operationId: startSelection
      summary: Start to find out which candidate is best
      description: Then ask for suggestions with the selection's id, and send their results, until it is no longer running.
      parameters:
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/SelectionRequest"}}}
      responses:
        "201":
          description: The new selection.
          content: {application/json: {schema: {$ref: "#/components/schemas/Selection"}}}
        default: {$ref: "#/components/responses/Problem"}
    get:
      tags: [selections]
      operationId: listSelections
      summary: List selections without their candidates, newest first
      parameters:
        - {name: after, in: query, description: The `next` of the page before., schema: {type: integer, format: int64}}
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: A page of selections.
          content: {application/json: {schema: {$ref: "#/components/schemas/SelectionPage"}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/selections/{id}:
    parameters:
      - $ref: "#/components/parameters/Study"
      - $ref: "#/components/parameters/SelectionId"
    get:
      tags: [selections]
      operationId: getSelection
      summary: Who is still in, or who won?
      responses:
        "200":
          description: The selection, judged by all its runs so far. While other large ones are being read the answer may be 429.
          content: {application/json: {schema: {$ref: "#/components/schemas/Selection"}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/selections/{id}/cancel:
    parameters:
      - $ref: "#/components/parameters/Study"
      - $ref: "#/components/parameters/SelectionId"
    post:
      tags: [selections]
      operationId: cancelSelection
      summary: End a selection without a winner, and give back its pending suggestions
      responses:
        "200":
          description: The selection, cancelled. Its runs stay. One that is decided or has failed answers 409.
          content: {application/json: {schema: {$ref: "#/components/schemas/Selection"}}}
        default: {$ref: "#/components/responses/Problem"}

  /me:
    get:
      tags: [users]
      operationId: getMe
      summary: Who am I?
      responses:
        "200":
          description: The caller.
          content: {application/json: {schema: {$ref: "#/components/schemas/User"}}}
        default: {$ref: "#/components/responses/Problem"}

  /users:
    post:
      tags: [users]
      operationId: createUser
      summary: Create a user with a first token (administrators only)
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/NewUser"}}}
      responses:
        "201":
          description: The token. It is shown only this once.
          content: {application/json: {schema: {$ref: "#/components/schemas/IssuedToken"}}}
        default: {$ref: "#/components/responses/Problem"}
    get:
      tags: [users]
      operationId: listUsers
      summary: List users (administrators only)
      parameters:
        - {name: after, in: query, description: The `next` of the page before., schema: {type: string}}
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: A page of users.
          content: {application/json: {schema: {$ref: "#/components/schemas/UserPage"}}}
        default: {$ref: "#/components/responses/Problem"}

  /users/{user}:
    parameters:
      - $ref: "#/components/parameters/User"
    delete:
      tags: [users]
      operationId: deleteUser
      summary: Delete a user with their tokens and roles (administrators only)
      responses:
        "204": {description: Deleted. Their studies and data stay.}
        default: {$ref: "#/components/responses/Problem"}

  /users/{user}/tokens:
    parameters:
      - $ref: "#/components/parameters/User"
    post:
      tags: [users]
      operationId: createToken
      summary: Create a token (for oneself or by an administrator)
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/NewToken"}}}
      responses:
        "201":
          description: The token. It is shown only this once.
          content: {application/json: {schema: {$ref: "#/components/schemas/IssuedToken"}}}
        default: {$ref: "#/components/responses/Problem"}
    get:
      tags: [users]
      operationId: listTokens
      summary: List tokens without their secrets
      responses:
        "200":
          description: The tokens.
          content: {application/json: {schema: {$ref: "#/components/schemas/TokenList"}}}
        default: {$ref: "#/components/responses/Problem"}

  /users/{user}/tokens/{token}:
    parameters:
      - $ref: "#/components/parameters/User"
      - $ref: "#/components/parameters/TokenName"
    delete:
      tags: [users]
      operationId: revokeToken
      summary: Revoke a token
      responses:
        "204": {description: Revoked.}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/members:
    parameters:
      - $ref: "#/components/parameters/Study"
    get:
      tags: [members]
      operationId: listMembers
      summary: List who has a role
      responses:
        "200":
          description: The members.
          content: {application/json: {schema: {$ref: "#/components/schemas/MemberList"}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/members/{user}:
    parameters:
      - $ref: "#/components/parameters/Study"
      - $ref: "#/components/parameters/User"
    put:
      tags: [members]
      operationId: setMember
      summary: Give a user a role
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/RoleAssignment"}}}
      responses:
        "200":
          description: The member.
          content: {application/json: {schema: {$ref: "#/components/schemas/Member"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [members]
      operationId: removeMember
      summary: Take a role away
      responses:
        "204": {description: Removed.}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/visibility:
    parameters:
      - $ref: "#/components/parameters/Study"
    put:
      tags: [members]
      operationId: setVisibility
      summary: Open a study to all users for reading or close it
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Visibility"}}}
      responses:
        "200":
          description: The new visibility.
          content: {application/json: {schema: {$ref: "#/components/schemas/Visibility"}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/audit-trail:
    parameters:
      - $ref: "#/components/parameters/Study"
    get:
      tags: [audit]
      operationId: listStudyAuditTrail
      summary: A study's changes, newest first
      parameters:
        - {name: after, in: query, description: The `next` of the page before., schema: {type: integer, format: int64}}
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: A page of entries.
          content: {application/json: {schema: {$ref: "#/components/schemas/AuditTrailPage"}}}
        default: {$ref: "#/components/responses/Problem"}

  /audit-trail:
    get:
      tags: [audit]
      operationId: listAuditTrail
      summary: All changes, newest first (administrators only)
      parameters:
        - {name: after, in: query, description: The `next` of the page before., schema: {type: integer, format: int64}}
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: A page of entries.
          content: {application/json: {schema: {$ref: "#/components/schemas/AuditTrailPage"}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/aliases:
    parameters:
      - $ref: "#/components/parameters/Study"
    get:
      tags: [aliases]
      operationId: listAliases
      summary: List aliases
      responses:
        "200":
          description: The aliases.
          content: {application/json: {schema: {$ref: "#/components/schemas/AliasList"}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/aliases/{alias}:
    parameters:
      - $ref: "#/components/parameters/Study"
      - $ref: "#/components/parameters/Alias"
    put:
      tags: [aliases]
      operationId: setAlias
      summary: Point an alias at a version; `default` pins the version being served
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/AliasTarget"}}}
      responses:
        "200":
          description: The alias.
          content: {application/json: {schema: {$ref: "#/components/schemas/Alias"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [aliases]
      operationId: deleteAlias
      summary: Remove an alias; for `default`, serve new versions again
      responses:
        "204": {description: Removed.}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/aliases/{alias}/history:
    parameters:
      - $ref: "#/components/parameters/Study"
      - $ref: "#/components/parameters/Alias"
    get:
      tags: [aliases]
      operationId: listAliasHistory
      summary: An alias's moves, newest first
      parameters:
        - {name: after, in: query, description: The `next` of the page before., schema: {type: integer, format: int64}}
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: A page of moves.
          content: {application/json: {schema: {$ref: "#/components/schemas/AliasMovePage"}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/aliases/{alias}/rollback:
    parameters:
      - $ref: "#/components/parameters/Study"
      - $ref: "#/components/parameters/Alias"
    post:
      tags: [aliases]
      operationId: rollBackAlias
      summary: Move an alias back to where it was before
      responses:
        "200":
          description: The alias.
          content: {application/json: {schema: {$ref: "#/components/schemas/Alias"}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/comparison:
    parameters:
      - $ref: "#/components/parameters/Study"
    get:
      tags: [models]
      operationId: compareModels
      summary: Compare versions by their provenance and on the same observations
      parameters:
        - {name: model, in: query, required: true, description: Two to ten versions or aliases., schema: {type: array, items: {type: string}}}
      responses:
        "200":
          description: The versions in the order asked for.
          content: {application/json: {schema: {$ref: "#/components/schemas/Comparison"}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/uploads:
    parameters:
      - $ref: "#/components/parameters/Study"
    get:
      tags: [observations]
      operationId: listUploads
      summary: List batches and streams, newest first
      parameters:
        - {name: after, in: query, description: The `next` of the page before., schema: {type: integer, format: int64}}
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: A page of uploads.
          content: {application/json: {schema: {$ref: "#/components/schemas/UploadPage"}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/withdrawals:
    parameters:
      - $ref: "#/components/parameters/Study"
    post:
      tags: [withdrawals]
      operationId: withdraw
      summary: Take an upload or single observations out of use
      parameters:
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/WithdrawalRequest"}}}
      responses:
        "201":
          description: Withdrawn. The model retrains without them.
          content: {application/json: {schema: {$ref: "#/components/schemas/Withdrawal"}}}
        default: {$ref: "#/components/responses/Problem"}
    get:
      tags: [withdrawals]
      operationId: listWithdrawals
      summary: List withdrawals, newest first
      parameters:
        - {name: after, in: query, description: The `next` of the page before., schema: {type: integer, format: int64}}
        - $ref: "#/components/parameters/Limit"
      responses:
        "200":
          description: A page of withdrawals.
          content: {application/json: {schema: {$ref: "#/components/schemas/WithdrawalPage"}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/withdrawals/{id}:
    parameters:
      - $ref: "#/components/parameters/Study"
      - $ref: "#/components/parameters/WithdrawalId"
    delete:
      tags: [withdrawals]
      operationId: restore
      summary: Put withdrawn observations back in use
      responses:
        "204": {description: Restored.}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/archive:
    parameters:
      - $ref: "#/components/parameters/Study"
    get:
      tags: [archives]
      operationId: exportStudy
      summary: Download a study with its observations and versions
      responses:
        "200":
          description: The archive.
          content: {application/zip: {schema: {type: string, format: binary}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/models/{model}/file:
    parameters:
      - $ref: "#/components/parameters/Study"
      - $ref: "#/components/parameters/Model"
    get:
      tags: [archives]
      operationId: downloadModel
      summary: Download a model for the engine jar
      responses:
        "200":
          description: The model file.
          content: {application/octet-stream: {schema: {type: string, format: binary}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/models/{model}/onnx:
    parameters:
      - $ref: "#/components/parameters/Study"
      - $ref: "#/components/parameters/Model"
    get:
      tags: [archives]
      operationId: downloadOnnx
      summary: Download a model's predicted means as an ONNX file
      description: |
        The file takes the float tensor `inputs` of [points, inputs] and gives `outputs` of [points, outputs], both in
        the study's order. A category is the index of its level in the file's metadata, and a point with any other index gives NaN. The file's
        metadata describes the columns. It has no intervals, and does not flag extrapolation.
      responses:
        "200":
          description: The ONNX file, in opset 13.
          content: {application/octet-stream: {schema: {type: string, format: binary}}}
        default: {$ref: "#/components/responses/Problem"}

  /archives:
    post:
      tags: [archives]
      operationId: importStudy
      summary: Create a study from an archive
      parameters:
        - {name: name, in: query, description: In place of the archive's own., schema: {type: string}}
      requestBody:
        required: true
        content: {application/zip: {schema: {type: string, format: binary}}}
      responses:
        "201":
          description: The new study.
          content: {application/json: {schema: {$ref: "#/components/schemas/StudyDetails"}}}
        default: {$ref: "#/components/responses/Problem"}

  /imports:
    post:
      tags: [imports]
      operationId: importFile
      summary: Make a study from a results file
      parameters:
        - {name: name, in: query, required: true, schema: {type: string}}
        - {name: inputs, in: query, description: The input columns. By default inferred., schema: {type: array, items: {type: string}}}
        - {name: outputs, in: query, description: The output columns. By default inferred where the file shows them., schema: {type: array, items: {type: string}}}
        - {name: minimize, in: query, description: An output to make the objective., schema: {type: string}}
        - {name: maximize, in: query, schema: {type: string}}
        - {name: acceptProposal, in: query, description: "Where the file does not show which columns are outputs, takes each column's `proposedRole`.", schema: {type: boolean}}
        - $ref: "#/components/parameters/IdempotencyKey"
        - $ref: "#/components/parameters/Encoding"
        - $ref: "#/components/parameters/Separator"
        - $ref: "#/components/parameters/Decimal"
        - $ref: "#/components/parameters/Sheet"
        - $ref: "#/components/parameters/HeaderRow"
        - $ref: "#/components/parameters/FailureCode"
        - $ref: "#/components/parameters/Column"
        - $ref: "#/components/parameters/DryRun"
      requestBody:
        required: true
        content: {application/octet-stream: {schema: {type: string, format: binary}}}
      responses:
        "201":
          description: The study and how the file was read. A dry run answers 200 and only the reading is certain.
          content: {application/json: {schema: {$ref: "#/components/schemas/ImportedStudy"}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/predictions:
    parameters:
      - $ref: "#/components/parameters/Study"
    post:
      tags: [imports]
      operationId: predictFile
      summary: Predict every row of a file
      parameters:
        - {name: model, in: query, schema: {$ref: "#/components/schemas/ModelReference"}}
        - {name: level, in: query, description: Adds intervals at this level., schema: {type: number, format: double}}
        - {name: of, in: query, schema: {$ref: "#/components/schemas/IntervalOf"}}
        - {name: replications, in: query, schema: {type: integer}}
        - {name: markUnsupported, in: query, description: Adds the column `unsupported`., schema: {type: boolean}}
        - $ref: "#/components/parameters/Encoding"
        - $ref: "#/components/parameters/Separator"
        - $ref: "#/components/parameters/Decimal"
        - $ref: "#/components/parameters/Sheet"
        - $ref: "#/components/parameters/HeaderRow"
      requestBody:
        required: true
        content: {application/octet-stream: {schema: {type: string, format: binary}}}
      responses:
        "200":
          description: The inputs of each row with the predicted outputs.
          headers:
            Understudy-Model-Version: {schema: {type: integer}}
            Understudy-Unseen-Observations: {schema: {type: integer, format: int64}}
            Understudy-Rows: {schema: {type: integer, format: int64}}
            Understudy-Extrapolated-Rows: {schema: {type: integer, format: int64}}
            Understudy-Unsupported-Rows: {schema: {type: integer, format: int64}}
            Understudy-Omitted-Rows: {schema: {type: integer, format: int64}}
          content: {text/csv: {schema: {type: string, format: binary}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/models/{model}/validation:
    parameters:
      - $ref: "#/components/parameters/Study"
      - $ref: "#/components/parameters/Model"
    get:
      tags: [diagnostics]
      operationId: getValidation
      summary: What the model predicted for points that it had not seen
      parameters:
        - {name: output, in: query, description: By default the first that the model knows., schema: {type: string}}
      responses:
        "200":
          description: The held-out points, at most 2,000, and how often intervals held.
          content: {application/json: {schema: {$ref: "#/components/schemas/Validation"}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/models/{model}/learning-curve:
    parameters:
      - $ref: "#/components/parameters/Study"
      - $ref: "#/components/parameters/Model"
    get:
      tags: [diagnostics]
      operationId: getLearningCurve
      summary: How the error falls with more points
      parameters:
        - {name: output, in: query, description: By default the first that the model knows., schema: {type: string}}
      responses:
        "200":
          description: The error of a quick kriging model on growing samples of the points.
          content: {application/json: {schema: {$ref: "#/components/schemas/LearningCurve"}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/suspects:
    parameters:
      - $ref: "#/components/parameters/Study"
    get:
      tags: [diagnostics]
      operationId: getSuspects
      summary: The observations that may be wrong
      parameters:
        - {name: model, in: query, description: "By default the newest version, even if it was held back.", schema: {$ref: "#/components/schemas/ModelReference"}}
      responses:
        "200":
          description: What the version's training found, less what has been withdrawn since. Empty while there is no model.
          content: {application/json: {schema: {$ref: "#/components/schemas/SuspectList"}}}
        default: {$ref: "#/components/responses/Problem"}

  /studies/{study}/progress:
    parameters:
      - $ref: "#/components/parameters/Study"
    get:
      tags: [diagnostics]
      operationId: getProgress
      summary: The best run so far against the number of runs
      responses:
        "200":
          description: Each run that beat all before it, or with several objectives that none before it beat in all. Without an objective the answer is 409.
          content: {application/json: {schema: {$ref: "#/components/schemas/Progress"}}}
        default: {$ref: "#/components/responses/Problem"}

components:
  securitySchemes:
    token: {type: http, scheme: bearer}

  parameters:
    Study: {name: study, in: path, required: true, description: The study's name., schema: {type: string}}
    Model: {name: model, in: path, required: true, description: "A version number, an alias, `default` or `latest`.", schema: {type: string}}
    TrainingId: {name: id, in: path, required: true, schema: {type: integer, format: int64}}
    SuggestionId: {name: id, in: path, required: true, schema: {type: integer, format: int64}}
    SelectionId: {name: id, in: path, required: true, schema: {type: integer, format: int64}}
    User: {name: user, in: path, required: true, description: "The user's name, in any case.", schema: {type: string}}
    TokenName: {name: token, in: path, required: true, description: "The token's name, not its secret.", schema: {type: string}}
    Alias: {name: alias, in: path, required: true, schema: {type: string}}
    WithdrawalId: {name: id, in: path, required: true, schema: {type: integer, format: int64}}
    Encoding: {name: encoding, in: query, description: "A character set such as windows-1252. By default detected.", schema: {type: string}}
    Separator: {name: separator, in: query, description: "`comma`, `semicolon`, `tab`, `space` or `bar`. By default detected.", schema: {type: string}}
    Decimal: {name: decimal, in: query, description: "`point` or `comma`. By default detected.", schema: {type: string}}
    Sheet: {name: sheet, in: query, description: "A workbook's sheet, by name.", schema: {type: string}}
    HeaderRow: {name: headerRow, in: query, description: "The line of the column names, from 1.", schema: {type: integer, minimum: 1}}
    FailureCode: {name: failureCode, in: query, description: "A value, such as -999, that marks a run as failed.", schema: {type: array, items: {type: string}}}
    Column: {name: column, in: query, description: "`ROLE:COLUMN` gives a column a role: `input`, `category`, `output`, `ignore`, `run`, `step`, `replication`, `seed`, `failed`, `count`, or `deviation` or `variance` of the output before it.", schema: {type: array, items: {type: string}}}
    DryRun: {name: dryRun, in: query, description: "Show how the file is read, and store nothing.", schema: {type: boolean, default: false}}
    Limit:
      name: limit
      in: query
      description: The most entries in one page.
      schema: {type: integer, minimum: 1, maximum: 10000, default: 100}
    IdempotencyKey:
      name: Idempotency-Key
      in: header
      description: Makes a retry safe. A repeat does nothing and gets the first answer; the same key with another body is refused.
      schema: {type: string, minLength: 1, maxLength: 200}

  responses:
    Problem:
      description: What went wrong, where, and what to do about it.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}

  schemas:
    Problem:
      type: object
      description: An RFC 9457 problem document.
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        detail: {type: string, description: "Names the field or the row and column, the value, and the remedy."}
        instance: {type: string}
        accepted: {type: integer, format: int64, description: "For a stream that broke, how many of its observations are committed."}

    StudyDefinition:
      type: object
      required: [name, inputs, outputs]
      properties:
        name: {type: string, description: Unique in the installation., example: inventory}
        inputs: {type: array, items: {$ref: "#/components/schemas/InputDefinition"}}
        outputs: {type: array, items: {$ref: "#/components/schemas/OutputDefinition"}}
        objective: {$ref: "#/components/schemas/ObjectiveDefinition"}
        constraints: {type: array, items: {$ref: "#/components/schemas/ConstraintDefinition"}}
        training: {$ref: "#/components/schemas/TrainingPolicy"}
        requirements: {type: array, items: {$ref: "#/components/schemas/RequirementDefinition"}}
        description: {type: string}
        tags: {type: array, items: {type: string}}
        commonRandomNumbers: {$ref: "#/components/schemas/CommonRandomNumbers"}
        objectives:
          type: array
          nullable: true
          description: In place of `objective`, two to four that are traded against each other.
          items: {$ref: "#/components/schemas/ObjectiveDefinition"}
      example:
        name: inventory
        inputs: [{name: s, type: integer, min: 20, max: 80}, {name: setup, type: real, min: 16, max: 64}]
        outputs: [{name: cost}]
        objective: {output: cost, goal: minimize}
    InputDefinition:
      type: object
      required: [name, type]
      properties:
        name: {type: string}
        type: {$ref: "#/components/schemas/InputType"}
        min: {type: number, format: double, description: For a real or integer input.}
        max: {type: number, format: double, description: For a real or integer input.}
        levels: {type: array, items: {type: string}, description: For a categorical input.}
        step: {type: number, format: double, description: Suggested values are min plus a whole number of steps.}
        unit: {type: string}
        description: {type: string}
        scale: {$ref: "#/components/schemas/InputScale"}
        values:
          type: array
          nullable: true
          description: For a real or integer input, the only values to suggest. `min` and `max` follow from them.
          items: {type: number, format: double}
    InputScale: {type: string, enum: [linear, log], description: "With `log`, equal ratios are equally far apart. It needs a `min` above 0."}
    InputType: {type: string, enum: [real, integer, categorical]}
    CommonRandomNumbers: {type: boolean, description: "Suggestions may give different points the same seed, which sharpens their comparison. Otherwise no seed is given twice."}
    OutputDefinition:
      type: object
      required: [name]
      properties:
        name: {type: string}
        deterministic:
          type: boolean
          default: false
          description: Equal inputs always give the same value, so whatever the model misses is model error and not run noise.
        min: {type: number, format: double, description: The least possible value. Predictions and intervals respect it.}
        max: {type: number, format: double, description: The greatest possible value.}
        tolerance: {type: number, format: double, description: The error within which a point counts as recognised. By default 5% of the observed range.}
        kind: {$ref: "#/components/schemas/OutputKind"}
        failure: {$ref: "#/components/schemas/FailureDefinition"}
        unit: {type: string}
        description: {type: string}
    OutputKind:
      type: string
      description: Which values a single run can give. Unless it is declared, each training assumes it from the runs.
      enum: [yes-no, count, share, non-negative, unbounded]
    FailureDefinition:
      type: object
      description: The values of an output that mean a failed run. Such a run is stored as sent, and counts as failed wherever it is used.
      properties:
        values: {type: array, nullable: true, description: At most 100 codes., items: {type: number, format: double}}
        atMost: {type: number, format: double, description: Every value up to and including this.}
        atLeast: {type: number, format: double, description: Every value from this up.}
    ObjectiveDefinition:
      type: object
      required: [goal]
      properties:
        output: {type: string, description: The output to minimise or maximise.}
        terms:
          type: object
          description: In place of `output`, a weighted sum of outputs and numeric inputs, by name.
          additionalProperties: {type: number, format: double}
        goal: {$ref: "#/components/schemas/Goal"}
        quantile: {type: number, format: double, description: "With `output`, aim at this quantile of its single runs, such as 0.95, and not at their mean. From 0.01 to 0.99."}
    Goal: {type: string, enum: [minimize, maximize]}
    ConstraintDefinition:
      type: object
      description: A weighted sum of numeric inputs, with a lower limit, an upper limit or both.
      required: [terms]
      properties:
        terms: {type: object, additionalProperties: {type: number, format: double}}
        min: {type: number, format: double}
        max: {type: number, format: double}
    TrainingPolicy:
      type: object
      properties:
        automatic: {type: boolean, default: true, description: Retrain whenever observations arrive.}
    StudyDetails:
      type: object
      required: [name, inputs, outputs, constraints, training, observationCount, createdAt]
      properties:
        name: {type: string}
        inputs: {type: array, items: {$ref: "#/components/schemas/InputDefinition"}}
        outputs: {type: array, items: {$ref: "#/components/schemas/OutputDefinition"}}
        objective: {$ref: "#/components/schemas/ObjectiveDefinition"}
        constraints: {type: array, items: {$ref: "#/components/schemas/ConstraintDefinition"}}
        training: {$ref: "#/components/schemas/TrainingPolicy"}
        observationCount: {type: integer, format: int64}
        createdAt: {type: string, format: date-time}
        requirements: {type: array, items: {$ref: "#/components/schemas/RequirementDefinition"}}
        description: {type: string}
        tags: {type: array, items: {type: string}}
        role: {$ref: "#/components/schemas/MemberRole"}
        openToAll: {type: boolean, description: Every user may read it.}
        withdrawnCount: {type: integer, format: int64, description: "Observations out of use, which `observationCount` leaves out."}
        commonRandomNumbers: {$ref: "#/components/schemas/CommonRandomNumbers"}
        objectives:
          type: array
          nullable: true
          description: In place of `objective`, two to four that are traded against each other.
          items: {$ref: "#/components/schemas/ObjectiveDefinition"}
    StudyPage:
      type: object
      required: [studies]
      properties:
        studies: {type: array, items: {$ref: "#/components/schemas/StudyDetails"}}
        next: {type: string, description: Absent on the last page.}

    Point:
      type: object
      description: A value for every input, by name. A number for a real or integer input, a level for a categorical one.
      additionalProperties: true
      example: {s: 25, setup: 32}
    Observation:
      type: object
      description: One run, or with `count` the summary of several runs of one point.
      required: [inputs]
      properties:
        inputs: {$ref: "#/components/schemas/Point"}
        outputs:
          type: object
          description: By name; for a summary, the means. An output may be left out or null.
          additionalProperties: {type: number, format: double, nullable: true}
          example: {cost: 121.3}
        failed: {type: boolean, description: The run gave no usable result. It is kept but not learned from.}
        seed: {type: integer, format: int64}
        replication: {type: integer}
        count: {type: integer, description: How many runs this summarises.}
        variances:
          type: object
          description: For a summary, the sample variance of single runs, by output.
          additionalProperties: {type: number, format: double, nullable: true}
        suggestion: {type: integer, format: int64, description: The id of the suggestion that this run answers.}
    ObservationBatch:
      type: object
      required: [observations]
      properties:
        observations: {type: array, items: {$ref: "#/components/schemas/Observation"}}
    Receipt:
      type: object
      required: [accepted, warnings]
      properties:
        accepted: {type: integer, format: int64, description: "Observations committed; for a resumed stream, over all its parts."}
        warnings: {type: array, items: {type: string}}
        upload: {type: integer, format: int64, description: The id to withdraw it by.}
        reading: {$ref: "#/components/schemas/FileReading"}
    StoredObservation:
      type: object
      required: [number, inputs, outputs, failed, receivedAt]
      properties:
        number: {type: integer, format: int64, description: Counts from 1 in each study.}
        inputs: {$ref: "#/components/schemas/Point"}
        outputs: {type: object, additionalProperties: {type: number, format: double}}
        failed: {type: boolean}
        seed: {type: integer, format: int64}
        replication: {type: integer}
        count: {type: integer}
        variances: {type: object, additionalProperties: {type: number, format: double}}
        receivedAt: {type: string, format: date-time}
        suggestion: {type: integer, format: int64, description: The id of the suggestion that this run answers.}
        upload: {type: integer, format: int64}
        withdrawn: {type: boolean, description: Present and true if it is out of use.}
    ObservationStatus:
      type: string
      enum: [in-use, withdrawn, failed]
      description: "`in-use` is any that is not withdrawn. `failed` was sent as failed or has a value that the study declares to mean failure, withdrawn or not."
    ObservationPage:
      type: object
      required: [observations]
      properties:
        observations: {type: array, items: {$ref: "#/components/schemas/StoredObservation"}}
        next: {type: integer, format: int64, description: Absent on the last page.}
        total: {type: integer, format: int64, description: How many match. Present if the request sorts or filters.}

    TrainingMethod: {type: string, enum: [auto, network, kriging, polynomial, scatter-search, backpropagation]}
    TrainingRequest:
      type: object
      properties:
        method: {$ref: "#/components/schemas/TrainingMethod"}
        seed: {type: integer, format: int64, default: 1, description: The same data and seed give the same model.}
        timeLimitSeconds: {type: number, format: double, description: Stop then and publish the best model so far.}
        scatterSearch: {$ref: "#/components/schemas/ScatterSearchOptions"}
        backpropagation: {$ref: "#/components/schemas/BackpropagationOptions"}
    TrainingState: {type: string, enum: [queued, running, succeeded, failed, cancelled]}
    Training:
      type: object
      required: [id, state, progress, method, seed, automatic, createdAt]
      properties:
        id: {type: integer, format: int64}
        state: {$ref: "#/components/schemas/TrainingState"}
        progress: {type: number, format: double, description: From 0 to 1.}
        method: {$ref: "#/components/schemas/TrainingMethod"}
        seed: {type: integer, format: int64}
        timeLimitSeconds: {type: number, format: double}
        automatic: {type: boolean, description: Started by new observations and not by a request.}
        modelVersion: {type: integer, description: The version that holds what it learned.}
        error: {type: string, description: Why it failed.}
        createdAt: {type: string, format: date-time}
        startedAt: {type: string, format: date-time}
        endedAt: {type: string, format: date-time}
        scatterSearch: {$ref: "#/components/schemas/ScatterSearchOptions"}
        backpropagation: {$ref: "#/components/schemas/BackpropagationOptions"}
    TrainingPage:
      type: object
      required: [trainings]
      properties:
        trainings: {type: array, items: {$ref: "#/components/schemas/Training"}}
        next: {type: integer, format: int64, description: Absent on the last page.}

    ModelVersion:
      type: object
      required: [version, createdAt, unseenObservations, provenance, outputs]
      properties:
        version: {type: integer}
        createdAt: {type: string, format: date-time}
        unseenObservations: {type: integer, format: int64}
        provenance: {$ref: "#/components/schemas/Provenance"}
        outputs:
          type: object
          description: By name, each output that had data.
          additionalProperties: {$ref: "#/components/schemas/OutputQuality"}
        recognized: {type: number, format: double, description: The share of held-out points with every output within its tolerance.}
        served: {type: boolean, description: It answers queries that name no model.}
        aliases: {type: array, items: {type: string}}
        heldBack: {type: string, description: "Why it was not served when it was made, if so."}
    Provenance:
      type: object
      required: [training, method, seed, automatic, lastObservation, runs, points, stoppedEarly, seconds, serviceVersion]
      properties:
        training: {type: integer, format: int64, description: The id of the training that made it.}
        method: {$ref: "#/components/schemas/TrainingMethod"}
        seed: {type: integer, format: int64}
        automatic: {type: boolean}
        requestedBy: {type: string}
        lastObservation: {type: integer, format: int64, description: It saw the observations numbered up to this one.}
        runs: {type: integer, format: int64}
        points: {type: integer, description: Distinct points among the runs.}
        warmStartVersion: {type: integer, description: The version that it continued from.}
        stoppedEarly: {type: boolean, description: The time limit ended the training.}
        seconds: {type: number, format: double}
        serviceVersion: {type: string}
        scatterSearch: {$ref: "#/components/schemas/ScatterSearchOptions"}
        backpropagation: {$ref: "#/components/schemas/BackpropagationOptions"}
        withdrawn: {type: array, description: The observations up to `lastObservation` that it did not see., items: {$ref: "#/components/schemas/NumberRange"}}
    OutputQuality:
      type: object
      required: [points, scores, members, explanation, verdict]
      properties:
        points: {type: integer}
        scores: {$ref: "#/components/schemas/CrossValidatedScores"}
        members: {type: array, items: {$ref: "#/components/schemas/ModelMember"}}
        explanation: {type: string, description: What was chosen and why.}
        verdict: {$ref: "#/components/schemas/TrustVerdict"}
        warning: {type: string, description: "Unless the verdict is `usable`, its reason and the remedy in plain words."}
        kind: {$ref: "#/components/schemas/OutputKind"}
        kindDeclared: {type: boolean, description: "True if the study declared `kind`, false if it was assumed from the runs. Versions trained by 0.1.0 have neither."}
    TrustVerdict:
      type: string
      description: |
        `usable`: no check found a reason for doubt. `caution`: use it as the warning says.
        `unreliable`: it has seen too few points, or predicts unseen ones too poorly, to rely on.
      enum: [usable, caution, unreliable]
    CrossValidatedScores:
      type: object
      description: Measured on held-out points against their observed means. A score is absent where the points are too few.
      properties:
        rmse: {type: number, format: double}
        mae: {type: number, format: double}
        r2: {type: number, format: double}
        coverage: {type: number, format: double, description: The share inside their 95% interval.}
        tolerance: {type: number, format: double}
        recognized: {type: number, format: double, description: The share predicted within the tolerance.}
    ModelMember:
      type: object
      required: [family, description, weight]
      properties:
        family: {type: string}
        description: {type: string}
        weight: {type: number, format: double, description: Its share of the prediction; 0 if it was tried and left out.}
        rmse: {type: number, format: double, description: Its own cross-validated error.}
    ModelPage:
      type: object
      required: [models]
      properties:
        models: {type: array, items: {$ref: "#/components/schemas/ModelVersion"}}
        next: {type: integer, description: Absent on the last page.}

    ModelReference: {type: string, description: "A version number, an alias, `latest` (the newest) or `default` (the one being served, and the default).", example: default}
    Unsupported:
      type: boolean
      description: True if the point lies far from the runs as a whole, or breaks a constraint of the study. The answer is then a guess. Absent when false.
    Extrapolated:
      type: array
      description: The inputs that lie outside the range that the model was trained on.
      items: {type: string}
    PredictRequest:
      type: object
      required: [points]
      properties:
        points: {type: array, items: {$ref: "#/components/schemas/Point"}}
        model: {$ref: "#/components/schemas/ModelReference"}
    PredictReply:
      type: object
      required: [modelVersion, unseenObservations, predictions]
      properties:
        modelVersion: {type: integer}
        unseenObservations: {type: integer, format: int64, description: Observations stored after this version's data was read.}
        predictions: {type: array, items: {$ref: "#/components/schemas/Prediction"}}
    Prediction:
      type: object
      required: [outputs, extrapolated]
      properties:
        outputs:
          type: object
          description: The expected value of each output that the model had data for.
          additionalProperties: {type: number, format: double}
        extrapolated: {$ref: "#/components/schemas/Extrapolated"}
        unsupported: {$ref: "#/components/schemas/Unsupported"}

    IntervalOf:
      type: string
      description: |
        `mean` (the default) bounds the true expected output. `runs` bounds the average of `replications` future runs.
        `student-t` is the confidence interval that `replications` runs would give, and ignores the model's own error.
      enum: [mean, runs, student-t]
    IntervalRequest:
      type: object
      required: [points]
      properties:
        points: {type: array, items: {$ref: "#/components/schemas/Point"}}
        model: {$ref: "#/components/schemas/ModelReference"}
        level: {type: number, format: double, default: 0.95, description: Above 0 and below 1.}
        of: {$ref: "#/components/schemas/IntervalOf"}
        replications: {type: integer, description: "By default 1, and for `student-t` 10, which needs at least 2."}
    IntervalReply:
      type: object
      required: [modelVersion, unseenObservations, intervals]
      properties:
        modelVersion: {type: integer}
        unseenObservations: {type: integer, format: int64}
        intervals: {type: array, items: {$ref: "#/components/schemas/PointIntervals"}}
    PointIntervals:
      type: object
      required: [outputs, extrapolated]
      properties:
        outputs: {type: object, additionalProperties: {$ref: "#/components/schemas/Interval"}}
        extrapolated: {$ref: "#/components/schemas/Extrapolated"}
        unsupported: {$ref: "#/components/schemas/Unsupported"}
    Interval:
      type: object
      required: [mean, lower, upper]
      properties:
        mean: {type: number, format: double}
        lower: {type: number, format: double}
        upper: {type: number, format: double}

    FilterRule:
      type: string
      description: |
        `risk` (the default) keeps a point unless its chance of beating `best` is below `risk`.
        `sigma` keeps it unless its prediction is worse than `best` by more than `multiplier` standard deviations of the observed objective.
      enum: [risk, sigma]
    FilterRequest:
      type: object
      required: [points]
      properties:
        points: {type: array, items: {$ref: "#/components/schemas/Point"}}
        model: {$ref: "#/components/schemas/ModelReference"}
        rule: {$ref: "#/components/schemas/FilterRule"}
        risk: {type: number, format: double, default: 0.05, description: Above 0 and below 1.}
        multiplier: {type: number, format: double, default: 2, description: Zero or more.}
        best: {type: number, format: double, description: The objective value to beat. By default the best that the model has seen.}
        audit: {type: number, format: double, default: 0, description: "From 0 to 1: the share of rejected points to let through all the same, to measure how often the filter is wrong."}
    FilterReply:
      type: object
      required: [unseenObservations, decisions]
      properties:
        modelVersion: {type: integer, description: Absent while there is no model.}
        unseenObservations: {type: integer, format: int64}
        best: {type: number, format: double, description: The value that the points were held against.}
        threshold: {type: number, format: double, description: Where the `sigma` rule cuts.}
        decisions: {type: array, items: {$ref: "#/components/schemas/FilterDecision"}}
    FilterDecision:
      type: object
      required: [simulate, reason, extrapolated]
      properties:
        simulate: {type: boolean}
        predicted: {type: number, format: double, description: The predicted objective.}
        chance: {type: number, format: double, description: "For the `risk` rule, the chance of beating `best`."}
        reason: {type: string}
        extrapolated: {$ref: "#/components/schemas/Extrapolated"}
        unsupported: {$ref: "#/components/schemas/Unsupported"}
        audit: {type: boolean, description: "True for a point that was rejected, and is to be simulated as a check."}
        objectives: {type: array, nullable: true, description: "With several objectives, the prediction of each, in place of `predicted`. `chance` is then that of joining the front.", items: {type: number, format: double}}

    ScatterSearchOptions:
      type: object
      description: For the method `scatter-search`. The defaults are Laguna and Martí's.
      properties:
        hiddenUnits: {type: integer, description: By default 6.}
        activation: {$ref: "#/components/schemas/HiddenActivation"}
        outputLayer: {$ref: "#/components/schemas/OutputLayerScheme"}
        evaluations: {type: integer, description: "Evaluations of the training error, by default 50,000."}
        referenceSetSize: {type: integer, description: By default 10.}
        populationSize: {type: integer, description: By default 100.}
        intensificationLimit: {type: integer, description: By default 20.}
        weightRange: {type: number, format: double, description: "First weights lie between minus and plus this, by default 2."}
    HiddenActivation: {type: string, description: By default `logistic`., enum: [logistic, tanh]}
    OutputLayerScheme:
      type: string
      description: Whether the output weights are solved by `regression` (the default) or are part of the `search`.
      enum: [regression, search]
    BackpropagationOptions:
      type: object
      description: For the method `backpropagation`. The defaults are Kilmer, Smith and Shuman's where they give them.
      properties:
        hiddenLayers: {type: array, items: {type: integer}, description: "Units in each hidden layer, by default [5, 5]."}
        learningRate: {type: number, format: double}
        momentum: {type: number, format: double}
        epochs: {type: integer, description: "The most passes over the data, by default 750."}
        errorTolerance: {type: number, format: double, description: Stop when every normalised error is below this. By default 0.02.}
        trainOn: {$ref: "#/components/schemas/TrainingTargets"}
        widening: {type: number, format: double, description: The share by which normalisation widens each range on both sides. By default 0.1.}
    TrainingTargets: {type: string, description: By default `replications`., enum: [replications, means]}

    GradientRequest:
      type: object
      required: [points]
      properties:
        points: {type: array, items: {$ref: "#/components/schemas/Point"}}
        model: {$ref: "#/components/schemas/ModelReference"}
    GradientReply:
      type: object
      required: [modelVersion, unseenObservations, gradients]
      properties:
        modelVersion: {type: integer}
        unseenObservations: {type: integer, format: int64}
        gradients: {type: array, items: {$ref: "#/components/schemas/PointGradients"}}
    PointGradients:
      type: object
      required: [outputs, extrapolated]
      properties:
        outputs:
          type: object
          description: By output and then by numeric input, the derivative in their own units.
          additionalProperties: {type: object, additionalProperties: {type: number, format: double}}
        extrapolated: {$ref: "#/components/schemas/Extrapolated"}
        unsupported: {$ref: "#/components/schemas/Unsupported"}
    Sensitivity:
      type: object
      required: [modelVersion, unseenObservations, outputs, warnings]
      properties:
        modelVersion: {type: integer}
        unseenObservations: {type: integer, format: int64}
        outputs:
          type: object
          description: By output and then by input.
          additionalProperties: {type: object, additionalProperties: {$ref: "#/components/schemas/SobolIndices"}}
        warnings: {type: array, items: {type: string}}
    SobolIndices:
      type: object
      required: [firstOrder, total]
      properties:
        firstOrder: {type: number, format: double, description: The share of the output's variance that this input causes alone.}
        total: {type: number, format: double, description: "The share that it has a part in, interactions included."}
    Savings:
      type: object
      required: [decisions, discarded, audits, auditsCompleted, wrongDiscards]
      properties:
        decisions: {type: integer, format: int64, description: Points that the filter was asked about.}
        discarded: {type: integer, format: int64, description: Points that it saved from being simulated.}
        audits: {type: integer, format: int64, description: Rejected points that were let through as a check.}
        auditsCompleted: {type: integer, format: int64, description: Audits whose result has been observed.}
        wrongDiscards: {type: integer, format: int64, description: Completed audits that beat the best that they were held against.}
        wrongShare: {type: number, format: double, description: Absent until an audit is complete.}
        wrongShareAtMost: {type: number, format: double, description: The 95% upper confidence limit of that share.}

    RequirementDefinition:
      type: object
      description: Limits on an output's expected value, or on a share of its single runs, which a recommended design must keep to.
      required: [output]
      properties:
        output: {type: string}
        min: {type: number, format: double}
        max: {type: number, format: double}
        probability: {type: number, format: double, default: 0.95, description: How sure the model must be of it.}
        share: {type: number, format: double, description: "At least this share of single runs, such as 0.95, must keep to the limits, whatever their mean. From 0.01 to 0.999."}
    SuggestionStrategy:
      type: string
      description: By default `optimize`, or `accuracy` in a study with no objective. A request with `targets` means `target`, and one with `selection` means `selection`.
      enum: [optimize, accuracy, space-filling, factorial, random, local-search, training-error, curvature, target, selection]
    SuggestionRequest:
      type: object
      properties:
        count: {type: integer, description: "By default 1; for `factorial` with `levels`, the whole design."}
        strategy: {$ref: "#/components/schemas/SuggestionStrategy"}
        seed: {type: integer, format: int64, default: 1}
        replications: {type: integer, description: The runs to make of each point. By default the strategy decides.}
        bounds:
          type: object
          description: By input, narrower bounds or fewer levels for this request. The model still uses all data.
          additionalProperties: {$ref: "#/components/schemas/NarrowedInput"}
        fixed:
          type: object
          description: By input, the value to hold it at for this request.
          additionalProperties: true
        dryRun: {type: boolean, default: false, description: Reserve nothing.}
        reservationSeconds: {type: number, format: double, description: How long the points stay reserved without a result.}
        levels: {type: integer, description: "For `factorial`, the levels of each numeric input."}
        divisions: {type: integer, description: "For `training-error` and `curvature`, the parts that each numeric input is cut into. By default 2."}
        neighbours: {type: integer, description: "For `local-search`, the candidates that the model ranks. By default 100."}
        deviation: {type: number, format: double, description: "For `local-search`, the standard deviation of a move as a share of each range. By default 0.1."}
        choice: {$ref: "#/components/schemas/NeighbourChoice"}
        targets:
          type: object
          nullable: true
          description: For `target`, by output, where its expected value should lie.
          additionalProperties: {$ref: "#/components/schemas/Target"}
        selection: {type: integer, format: int64, description: The id of a selection. The reply holds at most `count` of the suggestions that it needs next.}
    NeighbourChoice: {type: string, description: "For `local-search`; by default `best`.", enum: [best, probabilistic]}
    NarrowedInput:
      type: object
      properties:
        min: {type: number, format: double}
        max: {type: number, format: double}
        levels: {type: array, items: {type: string}}
    SuggestionReply:
      type: object
      required: [suggestions, exhausted]
      properties:
        suggestions: {type: array, items: {$ref: "#/components/schemas/Suggestion"}}
        exhausted: {type: boolean, description: Nothing is left to suggest beyond these.}
        note: {type: string, description: "Why there are fewer than were asked for, or anything else worth knowing."}
    Suggestion:
      type: object
      required: [inputs, replications, strategy, reason]
      properties:
        id: {type: integer, format: int64, description: To send with the results. Absent in a dry run.}
        inputs: {$ref: "#/components/schemas/Point"}
        replications: {type: integer, description: How many runs to make of it.}
        strategy: {$ref: "#/components/schemas/SuggestionStrategy"}
        reason: {type: string}
        expiresAt: {type: string, format: date-time, description: When the reservation ends. A later result is still taken.}
        seeds:
          type: array
          nullable: true
          description: One for each replication, from 1 to 2^31 - 1, to send back as its `seed`. Absent in a dry run.
          items: {type: integer, format: int64}
        replicationNumbers:
          type: array
          nullable: true
          description: For each seed a small number that stands for it, to send back as `replication`.
          items: {type: integer}
    SuggestionPage:
      type: object
      required: [suggestions]
      properties:
        suggestions: {type: array, items: {$ref: "#/components/schemas/Suggestion"}}
        next: {type: integer, format: int64, description: Absent on the last page.}
    Best:
      type: object
      description: The model's recommendation, which need not have been simulated. With several objectives it is the most balanced design of the front, `predicted` is its first objective, and the improvements are shares of the hypervolume.
      required: [inputs, predicted, lower, upper, expectedImprovement, cautiousImprovement, meetsRequirements, requirements, advice, observationCount]
      properties:
        inputs: {$ref: "#/components/schemas/Point"}
        predicted: {type: number, format: double, description: Its expected objective.}
        lower: {type: number, format: double, description: With `upper` the 95% interval of that.}
        upper: {type: number, format: double}
        expectedImprovement: {type: number, format: double, description: By how much the true optimum is expected to be better if the response is smooth.}
        cautiousImprovement: {type: number, format: double, description: "The same if it may have bottlenecks, steps or narrow dips between the runs. Never less."}
        meetsRequirements: {type: boolean, description: "False if no design is known to, and this is the likeliest."}
        requirements: {type: array, items: {$ref: "#/components/schemas/RequirementChance"}}
        advice: {type: string}
        observed: {$ref: "#/components/schemas/BestObserved"}
        unsupported: {$ref: "#/components/schemas/Unsupported"}
        observationCount: {type: integer, format: int64, description: The observations that this takes account of.}
        outputs:
          type: object
          nullable: true
          description: By name, the expected value at this design of each output that has runs.
          additionalProperties: {$ref: "#/components/schemas/OutputEstimate"}
        noSignal: {type: boolean, description: Present and true if the runs do not show that the inputs matter.}
        stop: {type: boolean, description: Whether the advice is to stop.}
        objectives: {type: array, nullable: true, description: "With several objectives, each one at this design, in the study's order.", items: {$ref: "#/components/schemas/OutputEstimate"}}
    OutputEstimate:
      type: object
      required: [predicted, lower, upper]
      properties:
        predicted: {type: number, format: double}
        lower: {type: number, format: double, description: With `upper` the 95% interval of the expected value.}
        upper: {type: number, format: double}
    RequirementChance:
      type: object
      required: [output, chance]
      properties:
        output: {type: string}
        chance: {type: number, format: double, description: That the recommended design meets this requirement.}
    BestObserved:
      type: object
      description: The point whose own runs have the best mean. With noisy runs, luck has a part in that.
      required: [inputs, mean, count]
      properties:
        inputs: {$ref: "#/components/schemas/Point"}
        mean: {type: number, format: double}
        count: {type: integer, format: int64}
    NumberRange:
      type: object
      required: [first, last]
      properties:
        first: {type: integer, format: int64}
        last: {type: integer, format: int64}
    User:
      type: object
      required: [name, administrator]
      properties:
        name: {type: string}
        administrator: {type: boolean}
        createdAt: {type: string, format: date-time}
    UserPage:
      type: object
      required: [users]
      properties:
        users: {type: array, items: {$ref: "#/components/schemas/User"}}
        next: {type: string, description: Absent on the last page.}
    NewUser:
      type: object
      required: [name]
      properties:
        name: {type: string}
        administrator: {type: boolean, default: false}
        expiresAt: {type: string, format: date-time, description: Of the first token.}
    NewToken:
      type: object
      required: [name]
      properties:
        name: {type: string}
        expiresAt: {type: string, format: date-time}
    IssuedToken:
      type: object
      required: [user, name, token]
      properties:
        user: {type: string}
        name: {type: string}
        token: {type: string}
        expiresAt: {type: string, format: date-time}
    TokenDetails:
      type: object
      required: [name, createdAt]
      properties:
        name: {type: string}
        createdAt: {type: string, format: date-time}
        expiresAt: {type: string, format: date-time}
        revokedAt: {type: string, format: date-time}
    TokenList:
      type: object
      required: [tokens]
      properties:
        tokens: {type: array, items: {$ref: "#/components/schemas/TokenDetails"}}
    MemberRole: {type: string, enum: [reader, contributor, owner]}
    RoleAssignment:
      type: object
      required: [role]
      properties:
        role: {$ref: "#/components/schemas/MemberRole"}
    Member:
      type: object
      required: [user, role]
      properties:
        user: {type: string}
        role: {$ref: "#/components/schemas/MemberRole"}
    MemberList:
      type: object
      required: [members]
      properties:
        members: {type: array, items: {$ref: "#/components/schemas/Member"}}
    Visibility:
      type: object
      required: [openToAll]
      properties:
        openToAll: {type: boolean}
    AuditTrailEntry:
      type: object
      required: [id, at, user, action, detail]
      properties:
        id: {type: integer, format: int64}
        at: {type: string, format: date-time}
        user: {type: string}
        study: {type: string}
        action: {type: string, example: alias.moved}
        detail: {type: string}
    AuditTrailPage:
      type: object
      required: [entries]
      properties:
        entries: {type: array, items: {$ref: "#/components/schemas/AuditTrailEntry"}}
        next: {type: integer, format: int64, description: Absent on the last page.}
    AliasTarget:
      type: object
      required: [version]
      properties:
        version: {type: integer}
        expectedVersion: {type: integer, description: Refuse with 409 unless the alias points at this one now.}
    Alias:
      type: object
      required: [name, version]
      properties:
        name: {type: string}
        version: {type: integer}
        movedAt: {type: string, format: date-time}
        movedBy: {type: string}
    AliasList:
      type: object
      required: [aliases]
      properties:
        aliases: {type: array, items: {$ref: "#/components/schemas/Alias"}}
    AliasMove:
      type: object
      required: [id, at, rollback]
      properties:
        id: {type: integer, format: int64}
        at: {type: string, format: date-time}
        user: {type: string}
        from: {type: integer}
        to: {type: integer, description: Absent for a removal.}
        rollback: {type: boolean}
    AliasMovePage:
      type: object
      required: [moves]
      properties:
        moves: {type: array, items: {$ref: "#/components/schemas/AliasMove"}}
        next: {type: integer, format: int64, description: Absent on the last page.}
    Comparison:
      type: object
      required: [models, summary]
      properties:
        models: {type: array, items: {$ref: "#/components/schemas/ComparedModel"}}
        summary: {type: string}
    ComparedModel:
      type: object
      required: [model, rmse]
      properties:
        model: {$ref: "#/components/schemas/ModelVersion"}
        rmse: {type: object, description: "By output, its error on the same points as the others; held out where it was trained on them.", additionalProperties: {type: number, format: double}}
    UploadDetails:
      type: object
      required: [id, accepted, createdAt, withdrawn]
      properties:
        id: {type: integer, format: int64}
        accepted: {type: integer, format: int64}
        createdAt: {type: string, format: date-time}
        createdBy: {type: string}
        withdrawn: {type: boolean}
    UploadPage:
      type: object
      required: [uploads]
      properties:
        uploads: {type: array, items: {$ref: "#/components/schemas/UploadDetails"}}
        next: {type: integer, format: int64, description: Absent on the last page.}
    WithdrawalRequest:
      type: object
      description: Either an upload, or observations by number, by ranges of numbers or by both.
      properties:
        upload: {type: integer, format: int64}
        observations: {type: array, items: {type: integer, format: int64}}
        ranges: {type: array, nullable: true, items: {$ref: "#/components/schemas/NumberRange"}}
        reason: {type: string}
    Withdrawal:
      type: object
      required: [id, count, observations, createdAt]
      properties:
        id: {type: integer, format: int64}
        count: {type: integer, format: int64}
        observations: {type: array, items: {$ref: "#/components/schemas/NumberRange"}}
        upload: {type: integer, format: int64}
        reason: {type: string}
        createdAt: {type: string, format: date-time}
        createdBy: {type: string}
        restoredAt: {type: string, format: date-time}
    WithdrawalPage:
      type: object
      required: [withdrawals]
      properties:
        withdrawals: {type: array, items: {$ref: "#/components/schemas/Withdrawal"}}
        next: {type: integer, format: int64, description: Absent on the last page.}
    StudyChange:
      type: object
      description: A list that is given replaces the old one, except that inputs and outputs replace only those of the same name.
      properties:
        description: {type: string}
        tags: {type: array, nullable: true, items: {type: string}}
        inputs: {type: array, nullable: true, items: {$ref: "#/components/schemas/InputDefinition"}}
        outputs: {type: array, nullable: true, items: {$ref: "#/components/schemas/OutputDefinition"}}
        objective: {$ref: "#/components/schemas/ObjectiveDefinition"}
        removeObjective: {type: boolean, description: Removes `objectives` too. Giving either of the two replaces the other.}
        constraints: {type: array, nullable: true, items: {$ref: "#/components/schemas/ConstraintDefinition"}}
        requirements: {type: array, nullable: true, items: {$ref: "#/components/schemas/RequirementDefinition"}}
        training: {$ref: "#/components/schemas/TrainingPolicy"}
        commonRandomNumbers: {$ref: "#/components/schemas/CommonRandomNumbers"}
        objectives:
          type: array
          nullable: true
          description: In place of `objective`, two to four that are traded against each other.
          items: {$ref: "#/components/schemas/ObjectiveDefinition"}
    ImportedStudy:
      type: object
      description: The study as `StudyDetails` has it, with the reading.
      required: [name, reading]
      properties:
        name: {type: string}
        inputs: {type: array, items: {$ref: "#/components/schemas/InputDefinition"}}
        outputs: {type: array, items: {$ref: "#/components/schemas/OutputDefinition"}}
        objective: {$ref: "#/components/schemas/ObjectiveDefinition"}
        constraints: {type: array, items: {$ref: "#/components/schemas/ConstraintDefinition"}}
        training: {$ref: "#/components/schemas/TrainingPolicy"}
        observationCount: {type: integer, format: int64}
        createdAt: {type: string, format: date-time}
        requirements: {type: array, items: {$ref: "#/components/schemas/RequirementDefinition"}}
        description: {type: string}
        tags: {type: array, items: {type: string}}
        role: {$ref: "#/components/schemas/MemberRole"}
        openToAll: {type: boolean, description: Every user may read it.}
        withdrawnCount: {type: integer, format: int64, description: "Observations out of use, which `observationCount` leaves out."}
        warnings: {type: array, items: {type: string}}
        reading: {$ref: "#/components/schemas/FileReading"}
        commonRandomNumbers: {$ref: "#/components/schemas/CommonRandomNumbers"}
        objectives:
          type: array
          nullable: true
          description: In place of `objective`, two to four that are traded against each other.
          items: {$ref: "#/components/schemas/ObjectiveDefinition"}
    FileReading:
      type: object
      description: How a file was read. Every row and column is accounted for.
      required: [format, layout, runs, columns, omittedRows, warnings, questions]
      properties:
        format: {type: string, example: "CSV, UTF-8, semicolons, decimal commas"}
        layout: {type: string}
        runs: {type: integer, format: int64}
        failedRuns: {type: integer, format: int64}
        points: {type: integer, format: int64, description: Distinct points. Absent if there are too many to count.}
        columns: {type: array, items: {$ref: "#/components/schemas/ColumnReading"}}
        omittedRows: {type: array, items: {$ref: "#/components/schemas/OmittedRows"}}
        warnings: {type: array, items: {type: string}}
        questions: {type: array, description: "In a dry run, what must be settled before the file can be stored.", items: {type: string}}
    ColumnReading:
      type: object
      description: A column whose `role` is `unknown` has the likeliest one as its `proposedRole`.
      required: [name, role, reason, examples]
      properties:
        name: {type: string}
        role: {$ref: "#/components/schemas/ColumnRole"}
        reason: {type: string}
        proposedRole: {$ref: "#/components/schemas/ColumnRole"}
        type: {$ref: "#/components/schemas/InputType"}
        unit: {type: string}
        min: {type: number, format: double}
        max: {type: number, format: double}
        missing: {type: integer, format: int64, description: Its empty cells.}
        examples: {type: array, items: {type: string}}
    ColumnRole: {type: string, enum: [input, category, constant, output, ignore, run, step, replication, seed, count, deviation, variance, failed, unknown]}
    OmittedRows:
      type: object
      required: [reason, rows, firstLine]
      properties:
        reason: {type: string}
        rows: {type: integer, format: int64}
        firstLine: {type: integer, format: int64}
    Validation:
      type: object
      required: [modelVersion, output, points, coverage, inputRanges]
      properties:
        modelVersion: {type: integer}
        output: {type: string}
        points: {type: array, items: {$ref: "#/components/schemas/HeldOutPoint"}}
        coverage: {type: array, items: {$ref: "#/components/schemas/CoverageAtLevel"}}
        inputRanges: {type: object, description: "By numeric input, its range in training.", additionalProperties: {$ref: "#/components/schemas/InputRange"}}
    InputRange:
      type: object
      required: [min, max]
      properties:
        min: {type: number, format: double}
        max: {type: number, format: double}
    HeldOutPoint:
      type: object
      required: [inputs, observed, predicted]
      properties:
        inputs: {$ref: "#/components/schemas/Point"}
        observed: {type: number, format: double, description: The mean of its runs.}
        predicted: {type: number, format: double}
        observations:
          type: array
          nullable: true
          items: {type: integer, format: int64}
          description: >
            The numbers, rising, of the observations at this point that gave this output, did not fail and are in use now:
            the first 100, and later ones that the version suspects as an outlier or penalty (up to 1,000 of a suspect and
            10,000 in all). Absent while the database is unreachable.
    CoverageAtLevel:
      type: object
      required: [level, share]
      properties:
        level: {type: number, format: double}
        share: {type: number, format: double, description: Of held-out points inside their interval at this level.}
    LearningCurve:
      type: object
      required: [modelVersion, output, steps]
      properties:
        modelVersion: {type: integer}
        output: {type: string}
        steps: {type: array, description: Empty while the points are too few., items: {$ref: "#/components/schemas/LearningStep"}}
    LearningStep:
      type: object
      required: [points, runs, rmse]
      properties:
        points: {type: integer}
        runs: {type: integer, format: int64, description: At the average number of runs a point.}
        rmse: {type: number, format: double, description: On the points left out of the sample.}
    SuspectList:
      type: object
      required: [unseenObservations, suspects]
      properties:
        modelVersion: {type: integer, description: Absent while there is no model.}
        unseenObservations: {type: integer, format: int64, description: Observations that this version has not examined.}
        suspects: {type: array, items: {$ref: "#/components/schemas/Suspect"}}
    Suspect:
      type: object
      description: Observations that may be wrong. They stay in use until they are withdrawn.
      required: [kind, output, count, observations, ranges, reason]
      properties:
        kind: {$ref: "#/components/schemas/SuspectKind"}
        output: {type: string}
        count: {type: integer, format: int64, description: How many observations it concerns.}
        observations: {type: array, description: "Their numbers; the first 1,000 if there are more.", items: {type: integer, format: int64}}
        ranges: {type: array, description: "All their numbers, as a withdrawal takes them.", items: {$ref: "#/components/schemas/NumberRange"}}
        reason: {type: string}
    SuspectKind:
      type: string
      description: A run far from the others, a value that looks like a failure code, a run stored more than once, or the runs before a sudden change of level.
      enum: [outlier, penalty, copies, shift]
    Progress:
      type: object
      required: [runs, improvements]
      properties:
        runs: {type: integer, format: int64}
        improvements: {type: array, description: "At most 1,000, the last among them.", items: {$ref: "#/components/schemas/Improvement"}}
    Improvement:
      type: object
      required: [runs, observation, value]
      properties:
        runs: {type: integer, format: int64, description: The runs made up to and with it.}
        observation: {type: integer, format: int64}
        value: {type: number, format: double, description: "Its objective. With several, the hypervolume of the runs so far as a share of that of all runs."}
        objectives: {type: array, nullable: true, description: "With several objectives, its value of each.", items: {type: number, format: double}}

    Front:
      type: object
      required: [designs, advice, stop, observationCount]
      properties:
        designs: {type: array, description: Designs that no other is expected to beat in every objective. The best in the first objective comes first., items: {$ref: "#/components/schemas/FrontDesign"}}
        advice: {type: string}
        stop: {type: boolean, description: Whether the advice is to stop.}
        observationCount: {type: integer, format: int64, description: The observations that this takes account of.}
    FrontDesign:
      type: object
      required: [inputs, objectives, runs, meetsRequirements, requirements]
      properties:
        inputs: {$ref: "#/components/schemas/Point"}
        objectives: {type: array, description: In the study's order., items: {$ref: "#/components/schemas/OutputEstimate"}}
        runs: {type: integer, format: int64, description: "Made of this very design; 0 if it is the model's own proposal."}
        meetsRequirements: {type: boolean, description: False if it is not yet shown to.}
        requirements: {type: array, items: {$ref: "#/components/schemas/RequirementChance"}}
        unsupported: {$ref: "#/components/schemas/Unsupported"}

    DistributionRequest:
      type: object
      required: [points]
      properties:
        points: {type: array, items: {$ref: "#/components/schemas/Point"}}
        model: {$ref: "#/components/schemas/ModelReference"}
        output: {type: string, description: May be left out if the study has only one.}
        quantiles: {type: array, nullable: true, description: "Shares above 0 and below 1. With neither this nor `above`, 0.05, 0.5 and 0.95.", items: {type: number, format: double}}
        above: {type: array, nullable: true, description: Limits that a run may exceed., items: {type: number, format: double}}
    DistributionReply:
      type: object
      required: [modelVersion, unseenObservations, output, distributions, warnings]
      properties:
        modelVersion: {type: integer}
        unseenObservations: {type: integer, format: int64}
        output: {type: string}
        distributions: {type: array, items: {$ref: "#/components/schemas/PointDistribution"}}
        assumption: {type: string, description: "Present if the shape of the runs was assumed and not seen, as from summaries. It says what was assumed."}
        warnings: {type: array, description: Such as a quantile that lies beyond what the runs can show., items: {type: string}}
    PointDistribution:
      type: object
      description: Of single runs at one point, with the model's own error included.
      required: [mean, quantiles, above, extrapolated]
      properties:
        mean: {type: number, format: double}
        quantiles: {type: array, description: In the order asked for., items: {type: number, format: double}}
        above: {type: array, description: "For each limit, the chance that a run gives more.", items: {type: number, format: double}}
        extrapolated: {$ref: "#/components/schemas/Extrapolated"}
        unsupported: {$ref: "#/components/schemas/Unsupported"}

    Target:
      type: object
      description: A window for an output's expected value, with a lower end, an upper end or both.
      properties:
        min: {type: number, format: double}
        max: {type: number, format: double}
    SolveRequest:
      type: object
      required: [targets]
      properties:
        targets: {type: object, description: By output., additionalProperties: {$ref: "#/components/schemas/Target"}}
        count: {type: integer, minimum: 1, maximum: 1000, default: 10, description: The most designs.}
        bounds:
          type: object
          nullable: true
          description: By input, narrower bounds or fewer levels.
          additionalProperties: {$ref: "#/components/schemas/NarrowedInput"}
        fixed:
          type: object
          nullable: true
          description: By input, the value to hold it at.
          additionalProperties: true
        model: {$ref: "#/components/schemas/ModelReference"}
        seed: {type: integer, format: int64, default: 1}
    SolveReply:
      type: object
      required: [modelVersion, unseenObservations, found, designs, plausible, advice]
      properties:
        modelVersion: {type: integer}
        unseenObservations: {type: integer, format: int64}
        found: {type: boolean, description: False if no design is expected to hit every target. `designs` then holds the nearest.}
        designs: {type: array, items: {$ref: "#/components/schemas/SolvedDesign"}}
        plausible:
          type: object
          description: By input, the range or the levels that the model cannot rule out. Empty if it rules out every design.
          additionalProperties: {$ref: "#/components/schemas/NarrowedInput"}
        advice: {type: string}
    SolvedDesign:
      type: object
      required: [inputs, chance, outputs, extrapolated]
      properties:
        inputs: {$ref: "#/components/schemas/Point"}
        chance: {type: number, format: double, description: That its true expected outputs hit every target.}
        outputs: {type: object, description: "By name, each output that has a target.", additionalProperties: {$ref: "#/components/schemas/OutputEstimate"}}
        extrapolated: {$ref: "#/components/schemas/Extrapolated"}
        unsupported: {$ref: "#/components/schemas/Unsupported"}

    SelectionRequest:
      type: object
      description: Either `candidates` or `leaders`.
      required: [indifference]
      properties:
        candidates: {type: array, nullable: true, description: "From 2 to 1,000 different points.", items: {$ref: "#/components/schemas/Point"}}
        leaders: {type: integer, description: "Take at most so many of the designs that the search now rates best, from 2 to 1,000."}
        indifference: {type: number, format: double, description: "The least difference in the objective that matters, above 0."}
        confidence: {type: number, format: double, default: 0.95, description: The chance of naming the best if it leads by `indifference` or more.}
        objective: {$ref: "#/components/schemas/ObjectiveDefinition"}
        firstRuns: {type: integer, description: "The runs of each candidate before any is dropped, from which the noise is measured. By default 20, or 1 without noise. Too few are refused, with the least that will do."}
    SelectionState:
      type: string
      description: "`failed` means that the runs of every candidate kept failing."
      enum: [running, decided, cancelled, failed]
    Selection:
      type: object
      required: [id, state, objective, indifference, confidence, firstRuns, candidateCount, remaining, runs, advice, createdAt]
      properties:
        id: {type: integer, format: int64}
        state: {$ref: "#/components/schemas/SelectionState"}
        winner:
          type: object
          nullable: true
          description: Once it is decided, the inputs of the best candidate.
          additionalProperties: true
        objective: {$ref: "#/components/schemas/ObjectiveDefinition"}
        indifference: {type: number, format: double}
        confidence: {type: number, format: double}
        firstRuns: {type: integer}
        candidateCount: {type: integer}
        remaining: {type: integer, description: The candidates that are still in.}
        runs: {type: integer, format: int64, description: "Made for it so far, the failed ones too."}
        runsLeftAtMost: {type: integer, format: int64, description: "While it runs, and once the noise is measured, the most that it can still need if none fails and the noise proves no larger."}
        candidates: {type: array, nullable: true, description: In the order given. Absent in a list of selections., items: {$ref: "#/components/schemas/SelectionCandidate"}}
        advice: {type: string, description: "Where it stands, what is guaranteed, and what to do next."}
        warnings: {type: array, items: {type: string}}
        createdAt: {type: string, format: date-time}
        createdBy: {type: string}
    CandidateState:
      type: string
      description: "`in`: it may still win, or has won. `beaten`: the runs show another to be better. `failed`: its runs kept failing."
      enum: [in, beaten, failed]
    SelectionCandidate:
      type: object
      required: [inputs, state, runs, failedRuns]
      properties:
        inputs: {$ref: "#/components/schemas/Point"}
        state: {$ref: "#/components/schemas/CandidateState"}
        runs: {type: integer, format: int64, description: Its runs in this selection that gave the objective.}
        failedRuns: {type: integer, format: int64}
        mean: {type: number, format: double, description: The objective over those runs.}
        leader: {type: boolean, description: Present and true for the one that is ahead.}
        difference: {$ref: "#/components/schemas/PairedDifference"}
    PairedDifference:
      type: object
      description: A candidate's objective less the leader's, over the replications that both have.
      required: [mean, lower, upper, pairs]
      properties:
        mean: {type: number, format: double}
        lower: {type: number, format: double, description: With `upper` its 95% interval.}
        upper: {type: number, format: double}
        pairs: {type: integer, format: int64}
    SelectionPage:
      type: object
      required: [selections]
      properties:
        selections: {type: array, items: {$ref: "#/components/schemas/Selection"}}
        next: {type: integer, format: int64, description: Absent on the last page.}
